import { messageOf, UnavailableError } from '@graph-olap/domain';
import type { AppError } from '@graph-olap/domain';
import { log, StartupError } from '@graph-olap/service-kit';
import pg from 'pg';
import { DataSource } from 'typeorm';
import { ExportJob } from '../export-jobs/export-job.entity.js';
import { Instance } from '../instances/instance.entity.js';
import { Mapping, MappingVersion } from '../mappings/mapping.entity.js';
import { Result } from '../results/result.entity.js';
import { Snapshot } from '../snapshots/snapshot.entity.js';
import { Tenant } from '../tenants/tenant.entity.js';
import { User } from '../users/user.entity.js';
import { Database } from './database.js';
import { migrate, MIGRATIONS } from './migrate.js';
import { scopeStatements } from './scoped-connection.js';

/** Rows carry times as ISO text and ids as numbers, as the API does. */
function columnParsers(): pg.TypeOverrides {
  const { INT8, TIMESTAMPTZ } = pg.types.builtins;
  const parseTime = pg.types.getTypeParser(TIMESTAMPTZ);
  const parsers = new pg.TypeOverrides();
  parsers.setTypeParser(INT8, Number);
  parsers.setTypeParser(TIMESTAMPTZ, (text) => parseTime(text).toISOString());
  return parsers;
}

async function connect(
  url: string,
  poolSize: number,
  onConnect?: (client: pg.ClientBase) => void,
): Promise<DataSource> {
  const dataSource = new DataSource({
    type: 'postgres',
    driver: pg,
    url,
    poolSize,
    connectTimeoutMS: 20_000,
    applicationName: 'graph-olap',
    installExtensions: false,
    entities: [ExportJob, Instance, Mapping, MappingVersion, Result, Snapshot, Tenant, User],
    migrations: MIGRATIONS,
    extra: { types: columnParsers(), onConnect },
    poolErrorHandler: (error) => log.warn(`lost a database connection: ${messageOf(error)}`),
  });
  return dataSource.initialize().catch((error) => {
    const cause = messageOf(error) || error.code;
    throw new StartupError(`Cannot reach the database (${cause}). Check GRAPH_OLAP_DATABASE_URL.`);
  });
}

export async function openDatabase(url: string, poolSize: number): Promise<Database> {
  const owner = await connect(url, 1);
  const confinement = await migrate(owner).finally(() => owner.destroy());
  const pool = await connect(url, poolSize, (client) => scopeStatements(client, confinement ?? {}));
  return new Database(pool, confinement !== undefined);
}

/** Socket errors, and PostgreSQL's classes for lost connections, overload and shutdown. */
const OUTAGE_CODE = /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|08...|53...|57P0.)$/;
const OUTAGE_MESSAGE =
  /Connection terminated|timeout exceeded when trying to connect|already released|not queryable/;

export function translateDatabaseOutage(error: unknown): AppError | undefined {
  const code = String((error as { code?: string } | undefined)?.code);
  if (!OUTAGE_CODE.test(code) && !OUTAGE_MESSAGE.test(messageOf(error))) return undefined;
  return new UnavailableError('The database is not answering. Try again shortly.');
}
