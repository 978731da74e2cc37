import { join } from 'node:path';
import { startPostgres } from '@graph-olap/local-postgres';
import { eventually, programPath, runProgram } from '@graph-olap/testing';
import pg from 'pg';
import { PEOPLE, usePlatform } from '../../test/platform.js';
import { sqlAt } from '../../test/sql-at.js';
import { openDatabase, translateDatabaseOutage } from './open-database.js';

const platform = usePlatform();

async function emptyDatabase(name) {
  await sqlAt(platform.postgres.url, `CREATE DATABASE ${name}`);
  return new URL(name, platform.postgres.url).href;
}

it('migrates once when replicas start together', async () => {
  const url = await emptyDatabase('raced');
  const databases = await Promise.all([1, 2, 3].map(() => openDatabase(url, 10)));
  expect(await sqlAt(url, 'SELECT name FROM migrations')).toEqual([
    { name: 'InitialSchema1000000000001' },
    { name: 'ExportRequester1000000000002' },
    { name: 'ApiKeys1000000000003' },
    { name: 'Tenants1000000000004' },
    { name: 'Results1000000000005' },
    { name: 'ClaimFunction1000000000006' },
  ]);
  await Promise.all(databases.map((database) => database.close()));
});

it('refuses a database from a newer release', async () => {
  const url = await emptyDatabase('newer');
  const database = await openDatabase(url, 10);
  await sqlAt(url, `INSERT INTO migrations (timestamp, name) VALUES (2e12, 'Future2000000000000')`);
  await database.close();
  await expect(openDatabase(url, 10)).rejects.toThrow('upgraded by a newer release');
});

it('migrates as a program of its own, whose status tells how that went', async () => {
  const url = await emptyDatabase('by_program');
  const program = join(programPath('control-plane'), '..', 'migrate.js');
  const run = () =>
    runProgram(process.execPath, [program], { env: { GRAPH_OLAP_DATABASE_URL: url } });
  expect(await run()).toMatchObject({ status: 0 });

  const client = new pg.Client(url);
  await client.connect();
  const { rows } = await client.query('SELECT name FROM migrations ORDER BY id');
  await client.query(
    `INSERT INTO migrations (timestamp, name) VALUES (2e12, 'Future2000000000000')`,
  );
  await client.end();
  expect(rows).toEqual(
    await sqlAt(platform.postgres.url, 'SELECT name FROM migrations ORDER BY id'),
  );
  expect(await run()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('newer release'),
  });
});

it("has a tenant on every table but the platform's own", async () => {
  const tables = await sqlAt(
    platform.postgres.url,
    `SELECT table_name FROM information_schema.columns WHERE table_schema = 'public'
     GROUP BY 1 HAVING NOT bool_or(column_name = 'tenant') ORDER BY 1`,
  );
  expect(tables.map(({ table_name }) => table_name)).toEqual([
    'config',
    'export_workers',
    'installation',
    'migrations',
    'scheduled_jobs',
    'tenants',
  ]);
});

it('answers 503 while PostgreSQL is away, and carries on when it is back', async () => {
  const { alice } = platform;
  const { id: mapping_id } = await alice.post('/api/mappings', PEOPLE);
  const port = Number(new URL(platform.postgres.url).port);
  await platform.postgres.stop();
  expect(await alice.refusal('GET', '/api/mappings')).toMatchObject({
    status: 503,
    code: 'SERVICE_UNAVAILABLE',
  });
  expect(await alice.send('GET', '/ready')).toMatchObject({
    status: 503,
    body: { status: 'not_ready', database: 'disconnected' },
  });
  expect((await alice.send('GET', '/live')).status).toBe(200);
  expect((await alice.send('GET', '/metrics')).status).toBe(200);

  platform.postgres = await startPostgres({ folder: platform.folder.folder('database'), port });
  const { id } = await alice.post('/api/instances', { name: 'i', mapping_id });
  // No scheduler ticks here, so only a listener that has reconnected can start the wrapper.
  await eventually(() => expect(platform.runtime.starts).toEqual([id]));
});

it('takes a statement on a connection that has broken for an outage', async () => {
  const client = new pg.Client(await emptyDatabase('broken'));
  await client.connect();
  const broken = new Promise((resolve) => client.on('error', resolve));
  await client.query('SELECT pg_terminate_backend(pg_backend_pid())').catch(() => {});
  await broken;
  const error = await client.query('SELECT 1').catch((failure) => failure);
  expect(translateDatabaseOutage(error)).toMatchObject({ code: 'SERVICE_UNAVAILABLE' });
  await client.end();
});
