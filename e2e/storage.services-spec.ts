import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  Api,
  eventually,
  startStack,
  startStorageEmulator,
  TemporaryFolder,
} from '@graph-olap/testing';

const folder = new TemporaryFolder();
const home = folder.folder('home');
let emulator;
let stack;

async function namesInBucket() {
  const listing = await new Api(emulator.url).get(`/storage/v1/b/${emulator.bucket}/o`);
  return listing.items.map(({ name }) => name);
}

beforeAll(async () => {
  emulator = await startStorageEmulator();
  const env = { ...emulator.env, GRAPH_OLAP_GCS_PREFIX: 'team', GRAPH_OLAP_GCS_CHUNK_MB: '1' };
  stack = await startStack({ home, dataDir: folder.folder('data'), env });
}, 1_200_000);

afterAll(async () => {
  await stack?.stop();
  folder.remove();
  await emulator?.stop();
});

it('runs a graph from a bucket, saves a result there, and leaves neither behind', async () => {
  const api = new Api(stack.url);
  // The hashes make the nodes' file several chunks long.
  const instance = await api.build({
    node_definitions: [
      { label: 'Größe', sql: 'SELECT i AS id, md5(i::text) AS hash FROM range(200000) t(i)' },
    ],
    edge_definitions: [
      {
        type: 'NEXT',
        from_node: 'Größe',
        to_node: 'Größe',
        sql: 'SELECT i AS a, i + 1 AS b FROM range(199999) t(i)',
      },
    ],
  });
  expect(instance).toMatchObject({ status: 'running', error_message: null });
  const totals = 'MATCH (a)-[:NEXT]->(b) RETURN count(*), sum(b.id)';
  expect(await api.rows(instance, totals)).toEqual([[199_999, (199_999 * 200_000) / 2]]);

  const { gcs_path } = await api.get(`/api/snapshots/${instance.snapshot_id}`);
  const prefix = gcs_path.replace(`gs://${emulator.bucket}/`, '');
  expect(prefix).toMatch(/^team\/snapshots\//);
  const snapshotNames = async () => (await namesInBucket()).filter((n) => n.startsWith(prefix));
  expect(await snapshotNames()).toHaveLength(3);
  await eventually(async () =>
    expect(await namesInBucket()).toContain('team/default/schema-cache/catalog.json'),
  );

  expect(existsSync(join(home, 'store', 'snapshots'))).toBe(false);
  // The graph keeps one source file for each table, and no download is left besides.
  // Its copy for later instances is drafted in this folder too, in the background.
  await eventually(() => {
    const instanceFiles = readdirSync(join(home, 'instances'), { recursive: true });
    const parquetFiles = instanceFiles.filter((name) => name.endsWith('.parquet'));
    expect(parquetFiles).toEqual(Array(2).fill(expect.stringContaining('/graph/sources/')));
  });

  const query = 'MATCH (a) RETURN a.hash';
  const saved = await api.post('/api/results', { instance_id: instance.id, name: 'r', query });
  await api.delete(`/api/instances/${instance.id}`);
  await eventually(() => api.delete(`/api/snapshots/${instance.snapshot_id}`));
  await eventually(async () => expect(await snapshotNames()).toEqual([]));

  const resultNames = async () => (await namesInBucket()).filter((n) => n.includes('/results/'));
  expect([saved.row_count, (await resultNames()).length]).toEqual([200_000, 1]);
  const headers = { 'x-username': 'alice' };
  const download = await fetch(`${stack.url}/api/results/${saved.id}/download`, { headers });
  const bytes = Buffer.from(await download.arrayBuffer());
  expect(createHash('sha256').update(bytes).digest('hex')).toBe(saved.sha256);
  await api.delete(`/api/results/${saved.id}`);
  expect(await resultNames()).toEqual([]);
});
