import { join } from 'node:path';
import { freePort, startPostgres } from '@graph-olap/local-postgres';
import {
  eventually,
  findProcess,
  launchStack,
  processTree,
  startStack,
  survivors,
  TemporaryFolder,
} from '@graph-olap/testing';
import type { StackOptions } from '@graph-olap/testing';

const folder = new TemporaryFolder();
const home = join(folder.path, 'home');

afterAll(() => folder.remove());

async function refusalOf(options: Partial<StackOptions>): Promise<string> {
  const stack = launchStack({ home, ...options });
  expect(await stack.exited).toBe(1);
  expect(stack.output()).toMatch(/^.+\n$/);
  return stack.output();
}

describe('a start that is cut short', () => {
  it.each([
    ['SIGKILL', 'bin/initdb'],
    ['SIGHUP', 'control-plane/main.js'],
  ])('leaves no process after %s while %s starts', async (signal, command) => {
    const stack = launchStack({ home });
    await eventually(() => findProcess(stack.pid, command));
    const processes = processTree(stack.pid);
    process.kill(stack.pid, signal);
    await stack.exited;
    await eventually(() => expect(survivors(processes)).toEqual([]));
  });
});

describe('a start that cannot work says why in one line', () => {
  it.each<[string, Partial<StackOptions>]>([
    ['absent does not exist', { dataDir: join(folder.path, 'absent') }],
    ['people.csv is a file', { dataDir: folder.write('people.csv', 'id\n') }],
    ['Cannot write to the home', { home: join(folder.path, 'people.csv', 'home') }],
    ['from 0 to 65535, not "80a"', { args: ['--port', '80a'] }],
    ['must look like postgres://', { env: { GRAPH_OLAP_DATABASE_URL: 'localhost' } }],
    ['GRAPH_OLAP_EXPORT_CONCURRENCY must be', { env: { GRAPH_OLAP_EXPORT_CONCURRENCY: 'many' } }],
  ])('%s', async (expected, options) => {
    expect(await refusalOf(options)).toContain(expected);
  });

  it('keeps the password of an unreachable database to itself', async () => {
    const url = `postgres://me:s3cret@127.0.0.1:${await freePort()}/db`;
    const message = await refusalOf({ env: { GRAPH_OLAP_DATABASE_URL: url } });
    expect(message).toMatch(/Cannot reach the database .*ECONNREFUSED/);
    expect(message).not.toContain('s3cret');
  });
});

it("serves the user's files on the user's database, without a demonstration", async () => {
  folder.write('data/pets.csv', 'name\nRex\n');
  const postgres = await startPostgres({ folder: folder.folder('own database') });
  const env = { GRAPH_OLAP_DATABASE_URL: postgres.url };
  const stack = await startStack({ home, dataDir: folder.folder('data'), env });
  try {
    const response = await fetch(`${stack.url}/api/schema/search/tables?q=pe`, {
      headers: { 'x-username': 'ann' },
    });
    expect(await response.json()).toMatchObject({ data: [{ table_name: 'pets' }] });
    expect(() => findProcess(stack.pid, 'bin/postgres')).toThrow('No process');
    expect(stack.output()).not.toContain('sample data');
  } finally {
    await stack.stop();
    await postgres.stop();
  }
});
