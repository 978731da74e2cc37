import { StartupError } from '@graph-olap/service-kit';
import { MigrationExecutor } from 'typeorm';
import type { DataSource } from 'typeorm';
import { InitialSchema } from './migrations/0001-initial-schema.js';
import { ExportRequester } from './migrations/0002-export-requester.js';
import { ApiKeys } from './migrations/0003-api-keys.js';
import { Tenants } from './migrations/0004-tenants.js';

export const MIGRATIONS = [InitialSchema, ExportRequester, ApiKeys, Tenants];

/** Brings the schema up to date. Replicas that start together take turns. */
export async function migrate(dataSource: DataSource): Promise<void> {
  const runner = dataSource.createQueryRunner();
  try {
    await runner.query(`SELECT pg_advisory_lock(hashtextextended('migrations', 0))`);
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
  } finally {
    await runner.query('SELECT pg_advisory_unlock_all()');
    await runner.release();
  }
}
