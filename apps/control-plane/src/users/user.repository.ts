import type { UserListQueryDto } from '@graph-olap/contracts';
import type { Timestamp } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { inTenant } from '../database/conditions.js';
import { Database } from '../database/database.js';
import { readPage } from '../database/paging.js';
import type { Page } from '../database/paging.js';
import { User } from './user.entity.js';

export type NewUser = Pick<User, 'username' | 'tenant' | 'email' | 'display_name' | 'role'>;

@Injectable()
export class UserRepository {
  constructor(private readonly database: Database) {}

  find(username: string): Promise<User | undefined> {
    return this.database.row('SELECT * FROM users WHERE username = $1', [username]);
  }

  list(tenant: string, query: UserListQueryDto): Promise<Page<User>> {
    const where = inTenant(tenant).and('is_active = ?', query.is_active);
    const orderBy = 't.created_at DESC, t.username';
    return readPage(this.database, { table: 'users', where, orderBy }, query);
  }

  /** Undefined if the name is taken. */
  insert(user: NewUser, now: Timestamp): Promise<User | undefined> {
    return this.database.row(
      `INSERT INTO users (username, tenant, email, display_name, role, created_at, updated_at)
       VALUES ($1, $2, $3, $4, $5, $6, $6) ON CONFLICT DO NOTHING RETURNING *`,
      [user.username, user.tenant, user.email, user.display_name, user.role, now],
    );
  }

  async update(username: string, changes: Partial<User>): Promise<void> {
    await this.database.update(User, { username }, changes);
  }

  countActiveOps(): Promise<number> {
    const sql = `SELECT count(*) FROM users WHERE role = 'ops' AND is_active`;
    return this.database.asPlatform(() => this.database.value<number>(sql));
  }

  async holdings(username: string): Promise<Record<string, number>> {
    const [holdings] = await this.database.rows<Record<string, number>>(
      `SELECT (SELECT count(*) FROM instances WHERE owner_username = $1) AS instances,
         (SELECT count(*) FROM snapshots WHERE owner_username = $1) AS snapshots,
         (SELECT count(*) FROM mappings WHERE owner_username = $1) AS mappings,
         (SELECT count(*) FROM results WHERE owner_username = $1) AS results`,
      [username],
    );
    return holdings;
  }

  async moveKeys(username: string, tenant: string): Promise<void> {
    const sql = 'UPDATE api_keys SET tenant = $2 WHERE username = $1';
    await this.database.rows(sql, [username, tenant]);
  }
}
