import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import {
  eventually,
  findProcess,
  launchStack,
  processTree,
  startStack,
  survivors,
  TemporaryFolder,
} from '@graph-olap/testing';
import type { Stack } from '@graph-olap/testing';

const folder = new TemporaryFolder();
const home = join(folder.path, 'home');
let stack: Stack;

async function startAndDemonstrate(): Promise<void> {
  stack = await startStack({ home });
  await eventually(() => expect(stack.output()).toContain('Press Ctrl-C'));
}

async function list(resources: string): Promise<any[]> {
  const headers = { 'x-username': 'demo' };
  const response = await fetch(`${stack.url}/api/${resources}`, { headers });
  expect(response.status).toBe(200);
  return ((await response.json()) as any).data;
}

/** The ranks are NetworkX's, on the same two files. */
function expectTheRightFigures(): void {
  expect(stack.output()).toContain('3,376 airports and 5,366 routes');
  expect(stack.output()).toMatch(/ATL 0\.014239 .*\n +DFW 0\.010264 .*\n +ORD 0\.010010 /);
}

async function expectOneOfEach(): Promise<void> {
  expect(await list('mappings')).toMatchObject([{ id: 1 }]);
  expect(await list('snapshots')).toMatchObject([{ id: 1, status: 'ready' }]);
  expect(await list('instances')).toMatchObject([{ id: 1, status: 'running' }]);
}

afterAll(async () => {
  await stack?.stop();
  folder.remove();
});

// A start takes seconds, so these follow one home through its life, in order.
describe('graph-olap up', () => {
  it('demonstrates on the sample data', async () => {
    await startAndDemonstrate();
    expectTheRightFigures();
  });

  it('suggests commands that work', () => {
    const commands = stack.output().match(/^ +curl (.*\\\n)*.*$/gm) ?? [];
    const [routes, components, tables] = commands.map((command) =>
      JSON.parse(execSync(`${command} --silent --fail --noproxy '*'`, { encoding: 'utf8' })),
    );
    expect(routes.rows[0]).toEqual(['Los Angeles', 13788]);
    expect(components.algorithm_name).toBe('wcc');
    expect(tables.data).toMatchObject([{ table_name: 'airports' }, { table_name: 'routes' }]);
  });

  it('keeps the home and its key from other users', () => {
    expect(statSync(home).mode & 0o777).toBe(0o700);
    expect(statSync(join(home, 'internal-api-key')).mode & 0o777).toBe(0o600);
  });

  it('refuses a second stack on the home, and a port in use', async () => {
    const { port } = new URL(stack.url);
    const sameHome = launchStack({ home });
    const samePort = launchStack({ home: join(folder.path, 'other'), args: ['--port', port] });
    expect([await sameHome.exited, await samePort.exited]).toEqual([1, 1]);
    expect(sameHome.output()).toMatch(/^Another stack \(process \d+\) is using .*--home\.\n$/);
    expect(samePort.output()).toBe(`Port ${port} is in use. Choose another with --port.\n`);
  });

  it.each([
    ['schema-cache', 'schema-cache/main.js', 'schema/catalogs'],
    ['database', 'bin/postgres', 'mappings'],
  ])('brings back the %s after a crash', async (name, command, route) => {
    process.kill(findProcess(stack.pid, command).pid, 'SIGKILL');
    await eventually(() => expect(stack.output()).toContain(`Restarted the ${name}.`));
    await eventually(async () => expect(await list(route)).toHaveLength(1));
  });

  it('leaves no process after Ctrl-C', async () => {
    findProcess(stack.pid, 'graph-wrapper');
    const processes = processTree(stack.pid);
    process.kill(-stack.pid, 'SIGINT');
    expect(await stack.exited).toBe(0);
    expect(survivors(processes)).toEqual([]);
  });

  it('finds things as they were on the next start, and brings the instance back', async () => {
    await startAndDemonstrate();
    expectTheRightFigures();
    await expectOneOfEach();
  });

  it('leaves no process when it is killed', async () => {
    const processes = processTree(stack.pid);
    process.kill(stack.pid, 'SIGKILL');
    await eventually(() => expect(survivors(processes)).toEqual([]));
  });

  it('starts after every process was killed at once', async () => {
    stack = await startStack({ home, args: ['--no-demo'] });
    const processes = processTree(stack.pid);
    // Frozen first, so that none can clean up after another.
    for (const signal of ['SIGSTOP', 'SIGKILL']) {
      for (const member of processes) {
        if (survivors([member]).length > 0) process.kill(member.pid, signal);
      }
    }
    await stack.exited;
    await startAndDemonstrate();
    expectTheRightFigures();
    await expectOneOfEach();
  });
});
