import fs from 'node:fs';
import { join } from 'node:path';
import { TemporaryFolder } from '@graph-olap/testing';
import pg from 'pg';
import { startPostgres } from './start-postgres.js';
import type { LocalPostgres } from './start-postgres.js';

async function ask(url: string, sql: string): Promise<any[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

describe('startPostgres', () => {
  const temporary = new TemporaryFolder();
  const folder = join(temporary.path, 'a "quoted" $folder');
  const serverPid = () => parseInt(fs.readFileSync(join(folder, 'data/postmaster.pid'), 'utf8'));
  let postgres: LocalPostgres;

  beforeAll(async () => {
    temporary.write('a "quoted" $folder/data.draft-interrupted/PG_VERSION', '18');
    postgres = await startPostgres({ folder });
    await ask(postgres.url, "CREATE TABLE kept AS SELECT 'Zürich' AS city");
  });

  afterAll(async () => {
    await postgres?.stop();
    temporary.remove();
  });

  it('clears away an interrupted first start', () => {
    expect(fs.readdirSync(folder).filter((name) => name.startsWith('data'))).toEqual(['data']);
  });

  it('knows the case of letters beyond ASCII', async () => {
    const rows = await ask(postgres.url, 'SELECT upper(city), length(city) FROM kept');
    expect(rows).toEqual([{ upper: 'ZÜRICH', length: 6 }]);
  });

  it('listens on loopback only and wants the password, which others cannot read', async () => {
    const stranger = new URL(postgres.url);
    stranger.password = 'guess';
    await expect(ask(stranger.href, 'SELECT 1')).rejects.toThrow('password authentication failed');
    expect(await ask(postgres.url, 'SHOW listen_addresses')).toEqual([
      { listen_addresses: '127.0.0.1' },
    ]);
    expect(fs.statSync(join(folder, 'password')).mode & 0o777).toBe(0o600);
  });

  it('refuses a folder that is in use, and leaves its server alone', async () => {
    await expect(startPostgres({ folder })).rejects.toThrow('already runs the database');
    expect(await ask(postgres.url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
  });

  it('comes back at the same URL with its data', async () => {
    const { url } = postgres;
    await postgres.stop();
    await expect(ask(url, 'SELECT 1')).rejects.toThrow('ECONNREFUSED');
    postgres = await startPostgres({ folder, port: Number(new URL(url).port) });
    expect(await ask(url, 'SELECT city FROM kept')).toEqual([{ city: 'Zürich' }]);
  });

  it('recovers after the server was killed', async () => {
    process.kill(serverPid(), 'SIGKILL');
    await postgres.ended;
    postgres = await startPostgres({ folder });
    expect(await ask(postgres.url, 'SELECT city FROM kept')).toEqual([{ city: 'Zürich' }]);
  });
});
