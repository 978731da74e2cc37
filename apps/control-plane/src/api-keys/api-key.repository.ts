import type { ApiKeyDto } from '@graph-olap/contracts';
import type { Timestamp } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { inTenant } from '../database/conditions.js';
import { Database } from '../database/database.js';
import { readPage } from '../database/paging.js';
import type { Page, PageRequest } from '../database/paging.js';
import { prepared } from '../database/prepared.js';
import type { Caller } from '../users/user.entity.js';

export interface ApiKey extends ApiKeyDto {
  tenant: string;
  username: string;
  key_hash: string;
}

type KeyStanding = Pick<ApiKey, 'id' | 'username' | 'expires_at' | 'revoked_at' | 'last_used_at'>;

const FIND_BY_HASH = prepared(
  'SELECT id, username, expires_at, revoked_at, last_used_at FROM api_keys WHERE key_hash = $1',
);

@Injectable()
export class ApiKeyRepository {
  constructor(private readonly database: Database) {}

  findByHash(hash: string): Promise<KeyStanding | undefined> {
    return this.database.row(FIND_BY_HASH, [hash]);
  }

  /** Locks the row until the transaction ends. */
  findOwn({ username }: Caller, id: number): Promise<ApiKey | undefined> {
    return this.database.row(
      'SELECT * FROM api_keys WHERE id = $1::bigint AND username = $2 FOR UPDATE',
      [id, username],
    );
  }

  list({ tenant, username }: Caller, page: PageRequest): Promise<Page<ApiKey>> {
    const where = inTenant(tenant).and('username = ?', username);
    return readPage(this.database, { table: 'api_keys', where, orderBy: 't.id DESC' }, page);
  }

  async insert(key: Omit<ApiKey, 'id' | 'last_used_at' | 'revoked_at'>): Promise<ApiKey> {
    const { tenant, username, name, prefix, key_hash, created_at, expires_at } = key;
    const [stored] = await this.database.rows<ApiKey>(
      `INSERT INTO api_keys (tenant, username, name, prefix, key_hash, created_at, expires_at)
       VALUES ($1, $2, $3, $4, $5, $6, $7) RETURNING *`,
      [tenant, username, name, prefix, key_hash, created_at, expires_at],
    );
    return stored;
  }

  async noteUse(id: number, now: Timestamp): Promise<void> {
    await this.database.rows('UPDATE api_keys SET last_used_at = $2 WHERE id = $1', [id, now]);
  }

  async revoke(id: number, now: Timestamp): Promise<void> {
    await this.database.rows('UPDATE api_keys SET revoked_at = $2 WHERE id = $1', [id, now]);
  }
}
