import type { AllowedSchemaDto, ConfigChangeDto } from '@graph-olap/contracts';
import { UnavailableError } from '@graph-olap/domain';
import type { LifecyclePolicy, ResourceType } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { AuditLog } from '../audit/audit-log.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import type { Caller } from '../users/user.entity.js';

/** What ops can change while the platform runs. */
export interface Config {
  lifecycle: Record<ResourceType, LifecyclePolicy>;
  concurrency: { per_analyst: number; cluster_total: number };
  maintenance: { enabled: boolean; message: string };
  export: { max_duration_seconds: number };
  schemas: { allowed_schemas: AllowedSchemaDto[] };
}

export type Stored<Key extends keyof Config> = Config[Key] & ConfigChangeDto;

const DEFAULTS: Config = {
  lifecycle: {
    mapping: { default_ttl: null, default_inactivity: 'P30D', max_ttl: 'P365D' },
    snapshot: { default_ttl: 'P7D', default_inactivity: 'P3D', max_ttl: 'P30D' },
    instance: { default_ttl: 'PT24H', default_inactivity: 'PT4H', max_ttl: 'P7D' },
    result: { default_ttl: 'P30D', default_inactivity: null, max_ttl: 'P365D' },
  },
  concurrency: { per_analyst: 10, cluster_total: 50 },
  maintenance: { enabled: false, message: '' },
  export: { max_duration_seconds: 3600 },
  schemas: { allowed_schemas: [] },
};

@Injectable()
export class ConfigRepository {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  async read<Key extends keyof Config>(key: Key): Promise<Stored<Key>> {
    const row = await this.database.row<ConfigChangeDto & { value: Config[Key] }>(
      'SELECT value, updated_at, updated_by FROM config WHERE key = $1',
      [key],
    );
    const { value, updated_at = null, updated_by = null } = row ?? {};
    // What an earlier release stored lacks the fields that have come since.
    return { ...DEFAULTS[key], ...value, updated_at, updated_by };
  }

  /** Changes take turns, so that two partial ones both hold. */
  change<Key extends keyof Config>(
    caller: Caller,
    key: Key,
    apply: (current: Config[Key]) => Config[Key],
  ): Promise<Stored<Key>> {
    return this.database.transaction(async () => {
      await this.database.lock(`config/${key}`);
      const value = apply(await this.read(key));
      await this.database.rows(
        `INSERT INTO config (key, value, updated_at, updated_by) VALUES ($1, $2, $3, $4)
         ON CONFLICT (key) DO UPDATE SET value = $2, updated_at = $3, updated_by = $4`,
        [key, JSON.stringify(value), this.clock.now(), caller.username],
      );
      await this.audit.record(caller, 'update', { type: 'config', id: key }, value);
      return this.read(key);
    });
  }

  async requireNoMaintenance(): Promise<void> {
    const { enabled, message } = await this.read('maintenance');
    if (!enabled) return;
    throw new UnavailableError(
      `The platform is in maintenance, so nothing new can be created. ${message}`.trim(),
      { maintenance: true },
    );
  }
}
