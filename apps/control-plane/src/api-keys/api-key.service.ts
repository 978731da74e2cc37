import { createHash, randomBytes } from 'node:crypto';
import type { CreateApiKeyDto, NewApiKeyDto } from '@graph-olap/contracts';
import {
  addSeconds,
  API_KEY_PREFIX,
  AppError,
  durationSeconds,
  NotFoundError,
  secondsBetween,
  ValidationError,
} from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { AuditLog } from '../audit/audit-log.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { LAST_USE_PRECISION_SECONDS, unauthorized } from '../identity/claim.js';
import type { Claim, Identity } from '../identity/claim.js';
import { LONGEST_KEY_DAYS, Settings } from '../settings.js';
import type { Caller } from '../users/user.entity.js';
import { ApiKeyRepository } from './api-key.repository.js';
import type { ApiKey } from './api-key.repository.js';

const SHOWN_CHARACTERS = API_KEY_PREFIX.length + 6;
const SECONDS_PER_DAY = 24 * 3600;

/** A key is 256 random bits, so a slow or salted hash would add nothing. */
const hashOf = (key: string): string => createHash('sha256').update(key).digest('hex');

@Injectable()
export class ApiKeyService {
  constructor(
    private readonly database: Database,
    private readonly keys: ApiKeyRepository,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
    private readonly settings: Settings,
  ) {}

  async create(caller: Identity, { name, ttl }: CreateApiKeyDto): Promise<NewApiKeyDto> {
    if (caller.signed_in_with === 'api_key') {
      throw new AppError(
        'PERMISSION_DENIED',
        'An API key cannot create keys, or a stolen one could outlast its expiry or revocation. ' +
          'Sign in without the key.',
      );
    }
    const seconds = this.lifetimeOf(ttl);
    const created_at = this.clock.now();
    const expires_at = seconds === undefined ? null : addSeconds(created_at, seconds);
    const key = API_KEY_PREFIX + randomBytes(32).toString('hex');
    const { tenant, username } = caller;
    const shown = { name, prefix: key.slice(0, SHOWN_CHARACTERS), expires_at };
    return this.database.transaction(async () => {
      const row = { ...shown, tenant, username, created_at, key_hash: hashOf(key) };
      const stored = await this.keys.insert(row);
      await this.audit.record(caller, 'create', { type: 'api_key', id: stored.id }, shown);
      return { ...stored, key };
    });
  }

  revoke(caller: Caller, id: number): Promise<ApiKey> {
    return this.database.transaction(async () => {
      const key = await this.keys.findOwn(caller, id);
      if (!key) throw new NotFoundError('key', id);
      if (key.revoked_at) return key;
      const revoked_at = this.clock.now();
      await this.keys.revoke(id, revoked_at);
      await this.audit.record(caller, 'revoke', { type: 'api_key', id });
      return { ...key, revoked_at };
    });
  }

  /** Nothing is cached, so a revocation holds at once on every replica. */
  async verify(text: string): Promise<Claim> {
    const key = await this.keys.findByHash(hashOf(text));
    if (!key) throw unauthorized('This server did not issue that API key. Check that it is whole.');
    const { id, username, expires_at, revoked_at, last_used_at } = key;
    const now = this.clock.now();
    if (revoked_at) throw unauthorized(`The API key was revoked at ${revoked_at}. Create another.`);
    if (expires_at && expires_at <= now) {
      throw unauthorized(`The API key expired at ${expires_at}. Create another.`);
    }
    if (!last_used_at || secondsBetween(last_used_at, now) > LAST_USE_PRECISION_SECONDS) {
      await this.keys.noteUse(id, now);
    }
    return { username, signed_in_with: 'api_key', expires_at };
  }

  /** In seconds. Undefined for a key that lasts until it is revoked. */
  private lifetimeOf(ttl?: string | null): number | undefined {
    const { maxKeyDays } = this.settings;
    if (!ttl) return maxKeyDays && maxKeyDays * SECONDS_PER_DAY;
    const days = maxKeyDays ?? LONGEST_KEY_DAYS;
    const seconds = durationSeconds(ttl);
    if (seconds > 0 && seconds <= days * SECONDS_PER_DAY) return seconds;
    throw new ValidationError(`ttl must be from PT1S to P${days}D.`, { field: 'ttl' });
  }
}
