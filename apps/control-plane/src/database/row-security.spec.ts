import { startPostgres } from '@graph-olap/local-postgres';
import { TemporaryFolder } from '@graph-olap/testing';
import pg from 'pg';
import { DataSource } from 'typeorm';
import { sqlAt } from '../../test/sql-at.js';
import { Background } from '../background.js';
import { TenantRepository } from '../tenants/tenant.repository.js';
import { UserRepository } from '../users/user.repository.js';
import { MIGRATIONS } from './migrate.js';
import { openDatabase } from './open-database.js';
import { prepared } from './prepared.js';

const NOW = '2030-01-01T00:00:00.000Z';
const RITA = { username: 'rita', tenant: 'risk', email: '', display_name: '', role: 'analyst' };

const OLD_ROWS = `
  INSERT INTO users (username, tenant, email, display_name, role, created_at, updated_at)
    VALUES ('alice', 'default', '', 'Alice', 'ops', now(), now());
  INSERT INTO mappings (tenant, owner_username, name, created_at, updated_at, current_version)
    VALUES ('default', 'alice', 'old', now(), now(), 1);
  INSERT INTO idempotency_keys VALUES ('default', 'alice', 'k', 'hash', '{}', now());
  INSERT INTO config VALUES ('schemas', '{"allowed_schemas": [{"catalog": "c", "schema": "*"}]}',
    now(), 'alice')`;

const folder = new TemporaryFolder();
let postgres;

beforeAll(async () => {
  postgres = await startPostgres({ folder: folder.path });
});
afterAll(async () => {
  await postgres?.stop();
  folder.remove();
});

/** A database with rows, at migration 0002, whose tables are in a schema named for their role. */
async function oldDatabase(name, attributes, { ownsDatabase = true, ownSchema = false } = {}) {
  await sqlAt(postgres.url, `CREATE ROLE ${name} LOGIN PASSWORD 'test' ${attributes}`);
  await sqlAt(postgres.url, `CREATE DATABASE ${name} ${ownsDatabase ? `OWNER ${name}` : ''}`);
  const url = new URL(name, postgres.url);
  if (ownSchema) await sqlAt(url.href, `CREATE SCHEMA AUTHORIZATION ${name}`);
  Object.assign(url, { username: name, password: 'test' });
  const migrations = MIGRATIONS.slice(0, 2);
  const old = new DataSource({ type: 'postgres', driver: pg, url: url.href, migrations });
  await old.initialize();
  await old.runMigrations();
  await old.query(OLD_ROWS);
  await old.destroy();
  return url.href;
}

describe.each([
  ['a_superuser', 'SUPERUSER', { ownsDatabase: false }],
  ['a_bypassing_owner', 'BYPASSRLS', { ownSchema: true }],
  ['a_plain_owner', '', {}],
])('upgraded in place by %s', (name, attributes, options) => {
  let url;
  let database;
  let users;

  beforeAll(async () => {
    url = await oldDatabase(name, attributes, options);
    // One connection, so that whatever a statement left on it would show in the next.
    database = await openDatabase(url, 1);
    users = new UserRepository(database);
    await database.asPlatform(async () => {
      await new TenantRepository(database).insert('risk', NOW);
      await users.insert(RITA, NOW);
    });
  });
  afterAll(() => database?.close());

  const asRisk = (work) => database.asTenant('risk', work);

  it('keeps its rows, as the default tenant', async () => {
    await database.asTenant('default', async () => {
      expect(await database.rows('SELECT name FROM mappings')).toEqual([{ name: 'old' }]);
      expect(await database.rows('SELECT key FROM idempotency_keys')).toEqual([{ key: 'k' }]);
      expect(await new TenantRepository(database).all()).toMatchObject([
        { name: 'default', allowed_schemas: [{ catalog: 'c', schema: '*' }] },
      ]);
    });
  });

  it('forces the policy on every table that names a tenant', async () => {
    const tables = await database.rows(
      `SELECT relname, relrowsecurity AND relforcerowsecurity AS is_forced,
         ARRAY (SELECT polname::text FROM pg_policy WHERE polrelid = c.oid) AS policies
       FROM pg_class c JOIN pg_attribute ON attrelid = c.oid
       WHERE relkind NOT IN ('i', 'I') AND (attname = 'tenant' OR relname = 'tenants')`,
    );
    expect(tables.map(({ relname }) => relname)).toContain('mappings');
    expect(tables).toEqual(
      tables.map(({ relname }) => ({ relname, is_forced: true, policies: ['in_scope'] })),
    );
  });

  it('shows no foreign row to a query without a tenant filter', async () => {
    expect(await asRisk(() => users.find('rita'))).toMatchObject(RITA);
    expect(await asRisk(() => users.find('alice'))).toBeUndefined();
    expect(await asRisk(() => database.rows('SELECT * FROM mapping_counts'))).toEqual([]);
  });

  it('holds a prepared statement to the scope of each run, also after a failed first', async () => {
    const sql = prepared('SELECT username FROM users WHERE is_active = $1 ORDER BY username');
    const names = async () => (await database.rows(sql, [true])).map(({ username }) => username);
    await expect(names()).rejects.toThrow('No tenant is in scope');
    // From the sixth run on, PostgreSQL may keep one plan for all values.
    for (let run = 0; run < 4; run++) {
      expect(await asRisk(names)).toEqual(['rita']);
      expect(await database.asPlatform(names)).toEqual(['alice', 'rita']);
    }
    await expect(names()).rejects.toThrow('No tenant is in scope');
  });

  it('writes no foreign row', async () => {
    await asRisk(() => users.update('alice', { display_name: 'Changed' }));
    expect(await asRisk(() => database.any('DELETE FROM mappings RETURNING id'))).toBe(false);
    const planted = { ...RITA, username: 'planted', tenant: 'default' };
    await expect(asRisk(() => users.insert(planted, NOW))).rejects.toThrow('row-level security');
    await expect(asRisk(() => users.update('rita', { tenant: 'default' }))).rejects.toThrow(
      'row-level security',
    );
    expect((await database.asPlatform(() => users.find('alice'))).display_name).toBe('Alice');
  });

  it('fails without a scope, whatever the connection did before', async () => {
    await database.asPlatform(() => database.transaction(() => users.find('alice')));
    await expect(users.find('alice')).rejects.toThrow('No tenant is in scope');
    const failing = () => database.transaction(() => database.rows('SELECT 1 / 0'));
    await expect(database.asPlatform(failing)).rejects.toThrow('division by zero');
    await expect(users.find('alice')).rejects.toThrow('No tenant is in scope');
  });

  it('returns to the tenant after a look at all, within a transaction', async () => {
    const work = async () => [await users.countActiveOps(), await users.find('alice')];
    expect(await asRisk(() => database.transaction(work))).toEqual([1, undefined]);
  });

  it('gives background work neither the scope nor the transaction that began it', async () => {
    const background = new Background(database);
    let seen;
    const begin = async () => {
      await users.update('rita', { display_name: 'Undone' });
      background.run('looking', async () => {
        seen = await database.rows('SELECT display_name FROM users ORDER BY username');
      });
      throw new Error('rolled back');
    };
    await expect(asRisk(() => database.transaction(begin))).rejects.toThrow('rolled back');
    await background.idle();
    expect(seen).toEqual([{ display_name: 'Alice' }, { display_name: '' }]);
  });

  it('shows every row to a backup that asks for all', async () => {
    const options = encodeURIComponent('-c graph_olap.tenant=*');
    const sql = 'SELECT count(*) FROM users';
    expect(await sqlAt(`${url}?options=${options}`, sql)).toEqual([{ count: '2' }]);
  });
});

it('serves one tenant only under a role that bypasses the policies and cannot stop', async () => {
  const url = await oldDatabase('guest', 'BYPASSRLS', { ownsDatabase: false, ownSchema: true });
  const database = await openDatabase(url, 1);
  expect(database.isConfined).toBe(false);
  await new TenantRepository(database).insert('risk', NOW);
  await database.close();
  await expect(openDatabase(url, 1)).rejects.toThrow('NOBYPASSRLS');
});
