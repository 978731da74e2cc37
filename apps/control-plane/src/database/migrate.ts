import { StartupError } from '@graph-olap/service-kit';
import { MigrationExecutor } from 'typeorm';
import type { DataSource } from 'typeorm';
import { InitialSchema } from './migrations/0001-initial-schema.js';
import { ExportRequester } from './migrations/0002-export-requester.js';
import { ApiKeys } from './migrations/0003-api-keys.js';
import { Tenants } from './migrations/0004-tenants.js';
import { Results } from './migrations/0005-results.js';
import { ClaimFunction } from './migrations/0006-claim-function.js';
import { preparePlainRole } from './plain-role.js';
import { EVERY_TENANT, SCOPE_SETTING } from './scope.js';

export const MIGRATIONS = [
  InitialSchema,
  ExportRequester,
  ApiKeys,
  Tenants,
  Results,
  ClaimFunction,
];

/**
 * Brings the schema up to date, and gives the settings that confine a statement. Replicas that
 * start together take turns. The connection sees every tenant afterwards, so close it.
 */
export async function migrate(dataSource: DataSource): Promise<Record<string, string> | undefined> {
  const runner = dataSource.createQueryRunner();
  try {
    await runner.query(`SELECT pg_advisory_lock(hashtextextended('migrations', 0))`);
    await runner.query('SELECT set_config($1, $2, false)', [SCOPE_SETTING, EVERY_TENANT]);
    const executor = new MigrationExecutor(dataSource, runner);
    executor.transaction = 'each';
    const known = dataSource.migrations.map(({ name }) => name);
    const newer = (await executor.getExecutedMigrations()).find(
      ({ name }) => !known.includes(name),
    );
    if (newer) {
      throw new StartupError(
        `The database was upgraded by a newer release (migration ${newer.name}). Run that release.`,
      );
    }
    await executor.executePendingMigrations();
    return await preparePlainRole(runner);
  } finally {
    await runner.query('SELECT pg_advisory_unlock_all()');
    await runner.release();
  }
}
