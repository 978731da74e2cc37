import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { homeLayout } from '@graph-olap/processes';
import {
  Api,
  eventually,
  findProcess,
  processTree,
  startStack,
  survivors,
  TemporaryFolder,
} from '@graph-olap/testing';

const NUMBERS = { node_definitions: [{ label: 'N', sql: 'SELECT range AS id FROM range(3)' }] };

const folder = new TemporaryFolder();
const home = homeLayout(folder.folder('home'));
let stack, api;

beforeAll(async () => {
  stack = await startStack({ home: folder.folder('home'), dataDir: folder.folder('data') });
  api = new Api(stack.url);
});

afterAll(async () => {
  await stack.stop();
  folder.remove();
});

/** The process id of the one spare, once it has started its engine. */
async function waitingSpare(otherThan?) {
  let pid;
  await eventually(() => {
    const pids = readdirSync(home.spareLogs).map((name) => Number.parseInt(name));
    expect(pids).toHaveLength(1);
    [pid] = pids;
    expect(pid).not.toBe(otherThan);
    expect(processTree(pid).map(({ command }) => command)).toEqual([
      expect.stringContaining('graph-wrapper/main.js'),
      expect.stringContaining('graph-wrapper/engine.js'),
    ]);
  });
  return pid;
}

async function answeringInstance() {
  const instance = await api.build(NUMBERS);
  expect(await api.rows(instance, 'MATCH (n) RETURN count(n)')).toEqual([[3]]);
  const [installation] = readdirSync(home.instances);
  const own = join(home.instances, installation, instance.instance_url.split('/').at(-1));
  const { pid } = JSON.parse(readFileSync(join(own, 'runner.json'), 'utf8'));
  return { pid, log: join(own, 'wrapper.log') };
}

it('gives a new instance the spare, with its log, and starts another', async () => {
  const spare = await waitingSpare();
  const { pid, log } = await answeringInstance();
  expect(pid).toBe(spare);
  expect(readFileSync(log, 'utf8')).toContain('graph wrapper is listening');
  expect(existsSync(join(home.spareLogs, `${spare}.log`))).toBe(false);
  await waitingSpare(spare);
});

it('uses a spare whose engine has died', async () => {
  const spare = await waitingSpare();
  process.kill(findProcess(spare, 'graph-wrapper/engine.js').pid, 'SIGKILL');
  expect((await answeringInstance()).pid).toBe(spare);
});

it('does without a spare that has died, and clears its log away', async () => {
  const spare = await waitingSpare();
  process.kill(spare, 'SIGKILL');
  expect((await answeringInstance()).pid).not.toBe(spare);
  await waitingSpare(spare);
});

it('ends a spare with its control plane', async () => {
  const spare = processTree(await waitingSpare());
  process.kill(findProcess(stack.pid, 'control-plane/main.js').pid, 'SIGKILL');
  await eventually(() => expect(survivors(spare)).toEqual([]));
});
