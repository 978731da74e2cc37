import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { Environment } from '@graph-olap/service-kit';
import { eventually, TemporaryFolder } from '@graph-olap/testing';
import { startWorker } from './start-worker.js';
import { QueueServer } from './test/queue-server.js';

const ENDLESS = { sql: 'SELECT range AS id FROM range(1e15::BIGINT) WHERE hash(range) = 1' };

let folder;
let queue;
let settings;
let worker;

beforeEach(async () => {
  folder = new TemporaryFolder();
  folder.write('data/people.csv', 'name,id\nAnn,9007199254740993\nBo,2\n');
  queue = new QueueServer();
  settings = {
    GRAPH_OLAP_CONTROL_PLANE_URL: await queue.listen(),
    GRAPH_OLAP_INTERNAL_API_KEY: 'the key',
    GRAPH_OLAP_HOME: folder.folder('home'),
    GRAPH_OLAP_DATA_DIR: folder.folder('data'),
  };
});

afterEach(async () => {
  await stop();
  queue.close();
  folder.remove();
});

async function start(changes = {}) {
  worker = await startWorker(new Environment({ ...settings, ...changes }));
}

async function stop() {
  await worker?.close();
  worker = undefined;
}

function job(id, changes = {}) {
  return {
    id,
    snapshot_id: 1,
    kind: 'node',
    name: 'Person',
    sql: 'SELECT * FROM people;',
    columns: [{ name: 'id', type: 'INT64' }],
    attempt: 1,
    lease: `lease-${id}`,
    tenant: 'default',
    allowed_schemas: [],
    requested_by: 'alice',
    use_case_id: null,
    lease_seconds: 60,
    destination: `attempts/${id}/`,
    ...changes,
  };
}

const inHome = (path) => join(folder.path, 'home', path);
const fileOf = (id) => inHome(`store/attempts/${id}/part-0.parquet`);
const metrics = async () => (await fetch(`${worker.url}/metrics`)).text();
const metric = (line) => eventually(async () => expect(await metrics()).toContain(`${line}\n`));
const ended = (outcome, count = 1) =>
  metric(`graph_olap_export_duration_seconds_count{outcome="${outcome}"} ${count}`);

it('exports a job to the store and reports the file', async () => {
  await start();
  queue.add(job(1));
  await ended('completed');

  const bytes = readFileSync(fileOf(1));
  const file = {
    key: 'attempts/1/part-0.parquet',
    row_count: 2,
    size_bytes: bytes.length,
    sha256: createHash('sha256').update(bytes).digest('hex'),
  };
  const columns = [{ name: 'id', type: { kind: 'INT64' } }];
  expect(queue.callsTo('complete')).toEqual([
    {
      action: 'complete',
      jobId: 1,
      key: 'the key',
      body: { lease: 'lease-1', columns, files: [file] },
    },
  ]);
  const connection = await (await DuckDBInstance.create()).connect();
  const read = await connection.runAndReadAll('FROM read_parquet($1)', [fileOf(1)]);
  connection.closeSync();
  expect(read.getRows()).toEqual([[9007199254740993n], [2n]]);
  expect(readdirSync(inHome('scratch/exports'))).toEqual([]);
});

it('claims only as many jobs as it has free slots', async () => {
  queue.add(job(1, ENDLESS), job(2), job(3), job(4));
  await start();
  await ended('completed', 3);
  const limits = queue.callsTo('claim').map(({ body }) => body.limit);
  expect(limits.slice(0, 3)).toEqual([2, 1, 1]);
});

it("fails the user's mistakes for good", async () => {
  queue.add(job(1, { sql: 'SELECT id FROM nobody' }));
  await start();
  await ended('failed');
  expect(queue.callsTo('fail')[0].body).toEqual({
    lease: 'lease-1',
    message: 'Table nobody does not exist. The data folder has people. (at character 16)',
    retryable: false,
  });
});

it('reports a fault of its own as worth retrying, and is then not ready', async () => {
  await start();
  expect((await fetch(`${worker.url}/ready`)).status).toBe(200);
  rmSync(settings.GRAPH_OLAP_DATA_DIR, { recursive: true });
  queue.add(job(1));
  await ended('failed');
  expect(queue.callsTo('fail')[0].body.retryable).toBe(true);
  expect((await fetch(`${worker.url}/ready`)).status).toBe(503);
  expect((await fetch(`${worker.url}/health`)).status).toBe(200);
});

it('keeps trying while the control plane is away', async () => {
  const verdicts = { claim: ['drop', 503], complete: ['drop', 503] };
  queue.verdict = ({ action }) => verdicts[action].shift() ?? 200;
  queue.add(job(1));
  await start();
  await ended('completed');
  expect([queue.callsTo('complete').length, existsSync(fileOf(1))]).toEqual([3, true]);
});

it('renews its lease, and stops exporting once that is refused', async () => {
  const renewals = [200, 'drop', 200, 409];
  queue.verdict = ({ action }) => (action === 'renew' ? renewals.shift() : 200);
  queue.add(job(1, { ...ENDLESS, lease_seconds: 0.6 }));
  await start();
  await ended('stale');
  const actions = queue.calls.filter(({ jobId }) => jobId).map(({ action }) => action);
  expect(actions).toEqual(['renew', 'renew', 'renew', 'renew']);
  expect(readdirSync(inHome('scratch/exports'))).toEqual([]);
});

it.each([
  [409, 'stale'],
  [400, 'failed'],
])('deletes its file when the completion gets a %i', async (status, outcome) => {
  queue.verdict = ({ action }) => (action === 'complete' ? status : 200);
  queue.add(job(1));
  await start();
  await ended(outcome);
  expect(readdirSync(inHome('store/attempts'))).toEqual([]);
});

it('keeps its file when a renewal is refused because the job has just completed', async () => {
  let onRefused;
  const refused = new Promise((resolve) => (onRefused = resolve));
  queue.verdict = async ({ action }) => {
    if (action === 'complete') await refused;
    if (action !== 'renew' || queue.callsTo('complete').length === 0) return 200;
    onRefused();
    return 409;
  };
  queue.add(job(1, { lease_seconds: 0.6 }));
  await start();
  await ended('completed');
  expect(existsSync(fileOf(1))).toBe(true);
});

it('keeps its file when it stops without knowing whether the completion arrived', async () => {
  queue.verdict = ({ action }) => (action === 'complete' ? 'drop' : 200);
  queue.add(job(1));
  await start();
  await eventually(() => expect(queue.callsTo('complete')).not.toEqual([]));
  await stop();
  expect(existsSync(fileOf(1))).toBe(true);
});

it('hands its jobs back when it stops', async () => {
  queue.add(job(1, ENDLESS), job(2, ENDLESS));
  await start();
  await metric('graph_olap_exports_running 2');
  await stop();
  const released = queue.callsTo('release').map(({ body }) => body.lease);
  expect(released.sort()).toEqual(['lease-1', 'lease-2']);
  expect(queue.callsTo('fail')).toEqual([]);
});

it("removes a dead worker's drafts", async () => {
  const { pid } = spawnSync(process.execPath, ['-e', '']);
  const draft = folder.write(`home/scratch/exports/${pid}-0a1b2c3d.x/part-0.parquet`, 'half');
  await start();
  await eventually(() => expect(queue.calls).not.toEqual([]));
  expect(existsSync(draft)).toBe(false);
});

it.each([
  ['GRAPH_OLAP_CONTROL_PLANE_URL', 'localhost'],
  ['GRAPH_OLAP_EXPORT_CONCURRENCY', '0'],
  ['GRAPH_OLAP_DATA_DIR', 'no such folder'],
])('will not start with a bad %s', async (name, value) => {
  await expect(start({ [name]: value })).rejects.toThrow(name);
});
