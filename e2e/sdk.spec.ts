import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import * as sdk from '@graph-olap/sdk';
import { useStack } from './use-stack.js';

const context = useStack({ env: { GRAPH_OLAP_PYTHON: 'no-such-python' } });
const BIG = 9007199254740993n;
const PEOPLE = {
  name: 'people',
  node_definitions: [
    {
      label: 'Person',
      sql: `SELECT * FROM (VALUES (1, 'Ann'), (2, 'Bo'), (${BIG}, 'Cy')) t(id, name)`,
    },
    { label: 'Day', sql: `SELECT DATE '2024-02-29' AS "the day"` },
  ],
  edge_definitions: [
    {
      type: 'KNOWS',
      from_node: 'Person',
      to_node: 'Person',
      sql: `SELECT * FROM (VALUES (1, 2), (2, ${BIG}), (1, 99)) t(a, b)`,
    },
  ],
};
const warnings = [];
const progress = [];
const clientOf = (username) =>
  new sdk.GraphOlapClient({
    apiUrl: context.stack.url,
    username,
    onWarning: (text) => warnings.push(text),
  });
let client: sdk.GraphOlapClient;
let graph: sdk.Connection;

beforeAll(async () => {
  client = clientOf('zoë 李');
  graph = await client.quickStart(PEOPLE, { onProgress: (state) => progress.push(state) });
});

it('starts a graph, with progress and a word on skipped rows', () => {
  expect(graph.instance).toMatchObject({ name: 'people', owner_username: 'zoë 李' });
  expect(progress.at(-1)).toMatchObject({ phase: 'ready', progress_percent: 100 });
  expect(warnings).toEqual([expect.stringMatching(/^Skipped 1 row of KNOWS, .*99/)]);
});

it('keeps every digit, both ways', async () => {
  const query = 'MATCH (p:Person {id: $id}) RETURN p.name AS name, p.id + 2 AS next, 1 AS small';
  expect(await graph.queryOne(query, { id: BIG })).toEqual({
    name: 'Cy',
    next: BIG + 2n,
    small: 1,
  });
  const digits = '12345678901234567890.0123456789';
  expect(await graph.queryScalar(`RETURN [CAST('${digits}' AS DECIMAL(38, 10))]`)).toEqual([
    new sdk.ExactNumber(digits),
  ]);
  expect(await graph.queryScalar('RETURN $x / 4', { x: new sdk.ExactNumber('2.0') })).toBe(0.5);
  expect(await graph.queryScalar('RETURN $x', { x: 2 ** 60 })).toBe(2 ** 60);
});

it('gives rows as objects, and refuses to pick one value of many', async () => {
  expect((await graph.query('RETURN 1 AS a, 2 AS a, 3 AS a_1')).toObjects()).toEqual([
    { a: 1, a_2: 2, a_1: 3 },
  ]);
  await expect(graph.queryScalar('MATCH (p:Person) RETURN p.id')).rejects.toThrow('3 row(s)');
});

it('finds a node by its key', async () => {
  expect(await graph.findNode('Person', BIG)).toMatchObject({ _label: 'Person', name: 'Cy' });
  expect(await graph.findNode('Person', BIG - 1n)).toBeUndefined();
  await expect(graph.findNode('Person', Number(BIG))).rejects.toThrow('may be rounded');
  expect(await graph.findNode('Day', '2024-02-29')).toMatchObject({ 'the day': '2024-02-29' });
  await expect(graph.findNode('Persn', 1)).rejects.toThrow(/It has: .*Person/);
});

it('downloads Parquet', async () => {
  const file = join(context.folder.path, 'people.parquet');
  const download = await graph.queryParquet(
    'MATCH (p:Person) RETURN p.id ORDER BY p.id DESC',
    {},
    { maxRows: 2 },
  );
  await download.saveTo(file);
  const duck = await (await DuckDBInstance.create()).connect();
  const rows = (await duck.runAndReadAll('FROM read_parquet($1)', [file])).getRows();
  expect([download.rowCount, download.truncated, rows]).toEqual([2, true, [[BIG], [2n]]]);
});

it('saves a result, changes it and deletes it', async () => {
  const { results } = client;
  const { id } = await graph.saveQuery({ name: 'big' }, 'RETURN $big AS n', { big: BIG });
  const file = join(context.folder.path, 'saved.parquet');
  await (await results.download(id)).saveTo(file);
  const duckDb = await (await DuckDBInstance.create()).connect();
  expect((await duckDb.runAndReadAll('FROM read_parquet($1)', [file])).getRows()).toEqual([[BIG]]);
  await results.update(id, { name: 'bigger' });
  await results.setLifecycle(id, { ttl: 'P1D' });
  expect(await results.list().toArray()).toMatchObject([{ name: 'bigger', ttl: 'P1D' }]);
  await results.delete(id);
  await expect(results.get(id)).rejects.toThrow(sdk.NotFoundError);
});

it('runs algorithms, on named graphs too', async () => {
  await graph.graphs.create({ name: 'friends', node_label: 'Person' });
  const hops = await graph.algo.run('bfs', {
    graph: 'friends',
    mode: 'stream',
    source_id: BIG,
    orientation: 'reverse',
  });
  const { rows } = await graph.algo.results(hops.execution_id, { order: 'asc' });
  expect(rows).toEqual([
    ['Person', BIG, 0],
    ['Person', 2, 1],
    ['Person', 1, 2],
  ]);
  expect((await graph.algo.resultsParquet(hops.execution_id)).rowCount).toBe(3);
  expect(await graph.graphs.list()).toMatchObject([{ name: 'friends', edge_count: 2 }]);
  await graph.graphs.delete('friends');

  await graph.networkx.run('degree_centrality', { node_label: 'Person', result_property: 'share' });
  expect(await graph.findNode('Person', 1)).toMatchObject({ share: 0.5 });
  expect(await graph.algo.executions({ limit: 1 })).toMatchObject([{ algorithm_type: 'networkx' }]);
  expect(await graph.lock()).toMatchObject({ locked: false });
});

it.each([
  [sdk.QueryError, () => graph.query('MATCH (')],
  [sdk.ValidationError, () => client.mappings.create({ name: 'x', node_definitions: [] })],
  [sdk.NotFoundError, () => graph.algo.run('nothing')],
  [sdk.PermissionDeniedError, () => client.ops.state()],
  [sdk.DependencyError, () => client.mappings.delete(graph.instance.mapping_id)],
])('throws %p', async (expected, call) => {
  await expect(call()).rejects.toThrow(expected);
});

it('leaves no instance behind when a start fails or is aborted', async () => {
  const other = clientOf('other');
  const node_definitions = [{ label: 'Twice', sql: 'SELECT 1 AS id, range AS n FROM range(2)' }];
  await expect(other.quickStart({ name: 'bad', node_definitions })).rejects.toThrow(
    sdk.InstanceFailedError,
  );
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort('enough') };
  await expect(other.quickStart(graph.instance.mapping_id, options)).rejects.toBe('enough');
  expect(await other.instances.list({ owner: 'other' }).toArray()).toEqual([]);
});

it('iterates over pages', async () => {
  const { mappings } = clientOf('many');
  const ids = [];
  for (let i = 0; i < 103; i++) ids.push((await mappings.copy(graph.instance.mapping_id)).id);
  const listed = async (range) =>
    (await mappings.list({ owner: 'many', sort_order: 'asc', ...range }).toArray()).map(
      ({ id }) => id,
    );
  expect(await listed({})).toEqual(ids);
  expect(await listed({ offset: 1, limit: 101 })).toEqual(ids.slice(1, 102));
});

it('versions a mapping, and makes a snapshot once for one key', async () => {
  const { id } = await client.mappings.copy(graph.instance.mapping_id, { name: 'copy' });
  await client.mappings.update(id, { change_description: 'No edges', edge_definitions: [] });
  expect((await client.mappings.diff(id, 1, 2)).summary.edges_removed).toBe(1);
  const request = [{ name: 'once', mapping_id: id }, { idempotencyKey: 'k' }] as const;
  const snapshot = await client.snapshots.createAndWait(...request);
  expect(snapshot.node_counts).toEqual({ Person: 3, Day: 1 });
  await client.snapshots.create(...request);
  expect(await client.mappings.snapshots(id).toArray()).toMatchObject([{ id: snapshot.id }]);
});

it('reaches users, favourites, operations and health', async () => {
  const ops = clientOf('ops');
  expect(await ops.users.assignRole('many', 'admin')).toMatchObject({ role: 'admin' });
  await ops.favorites.add('instance', graph.instance.id);
  expect(await ops.favorites.list()).toMatchObject([{ resource_name: 'people' }]);
  await ops.ops.updateConcurrencyConfig({ per_analyst: 7 });
  expect(await client.instances.userStatus()).toMatchObject({ available_slots: 6 });
  const request = {
    resource_type: 'mapping',
    filters: { created_by: 'other' },
    reason: 'Test',
    dry_run: true,
  };
  expect(await ops.admin.bulkDelete(request)).toMatchObject({ matched_count: 1 });
  expect(await ops.ops.metrics()).toContain('# TYPE');
  expect(await client.health.ready()).toMatchObject({ status: 'ready' });
});

it('changes settings, and reads them back', async () => {
  const { ops } = clientOf('ops');
  await ops.updateLifecycleConfig({ mapping: { max_ttl: 'P400D' } });
  expect((await ops.getLifecycleConfig()).mapping.max_ttl).toBe('P400D');
  await ops.updateConcurrencyConfig({ cluster_total: 41 });
  expect(await ops.getConcurrencyConfig()).toMatchObject({ cluster_total: 41 });
  await ops.updateMaintenance({ enabled: false, message: 'At noon' });
  expect(await ops.getMaintenance()).toMatchObject({ enabled: false, message: 'At noon' });
  await ops.updateExportConfig({ max_duration_seconds: 4000 });
  expect(await ops.getExportConfig()).toMatchObject({ max_duration_seconds: 4000 });
  const allowed_schemas = [{ catalog: 'local', schema: '*' }];
  await ops.updateSchemaConfig({ allowed_schemas });
  expect(await ops.getSchemaConfig()).toMatchObject({ allowed_schemas, updated_by: 'ops' });
});

it('reports on the cluster and its jobs', async () => {
  const { ops, admin } = clientOf('ops');
  expect((await ops.clusterHealth()).components.database.status).toBe('connected');
  expect((await ops.clusterInstances()).by_status.running).toBe(1);
  expect((await ops.state()).instances.by_status.running).toBe(1);
  const job = { job_name: 'lifecycle', reason: 'Test' } as const;
  expect(await ops.triggerJob(job)).toMatchObject({ ...job, triggered_by: 'ops' });
  expect((await ops.jobStatus()).jobs.map(({ name }) => name)).toContain('lifecycle');
  expect(await ops.exportJobs({ status: 'completed', limit: 1 })).toMatchObject([
    { status: 'completed' },
  ]);
  expect(await admin.cleanUpTestUsers()).toMatchObject({ mappings_deleted: 0, success: true });
});

it('manages a user whose name is not safe in a path, and records it', async () => {
  const { users, admin } = clientOf('ops');
  const user = { username: 'a/b?c#d%e', email: 'a@example.com', display_name: 'A' };
  const { username } = await users.create(user);
  await users.update(username, { display_name: 'B' });
  expect(await users.get(username)).toMatchObject({ ...user, display_name: 'B', role: 'analyst' });
  await users.deactivate(username);
  expect(await users.list({ is_active: false }).toArray()).toMatchObject([{ username }]);
  const records = admin.audit({ resource_type: 'user', resource_id: username });
  expect((await records.toArray()).map(({ actor }) => actor)).toEqual(['ops', 'ops', 'ops']);
});

it('manages a tenant', async () => {
  const { tenants } = clientOf('ops');
  await tenants.create({ name: 'risk', description: 'Risk', max_instances: 2 });
  await tenants.update('risk', { max_instances: null });
  expect(await tenants.get('risk')).toMatchObject({ description: 'Risk', max_instances: null });
  await tenants.delete('risk');
  expect(await tenants.list()).toMatchObject([{ name: 'default' }]);
});

it('bootstraps only the first ops user', async () => {
  const key = await readFile(join(context.home, 'internal-api-key'), 'utf8');
  const headers = { 'x-internal-api-key': key.trim() };
  const { users } = new sdk.GraphOlapClient({ apiUrl: context.stack.url, headers });
  const first = { username: 'first', email: 'first@example.com', display_name: 'First' };
  await expect(users.bootstrap(first)).rejects.toThrow('ops user already exists');
});
