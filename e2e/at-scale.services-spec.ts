// Every production adapter at once. No two services share a folder, as in a cluster.
import { randomBytes } from 'node:crypto';
import { startPostgres } from '@graph-olap/local-postgres';
import { GraphOlapClient } from '@graph-olap/sdk';
import {
  eventually,
  falkorDbEnvironment,
  forkService,
  startKubernetesApi,
  startStorageEmulator,
  startTrino,
  TemporaryFolder,
} from '@graph-olap/testing';

const SET_UP_MS = 1_500_000;
const PROXY_SECRET = randomBytes(32).toString('hex');
const TPCH = {
  name: 'orders',
  node_definitions: [
    { label: 'Customer', sql: 'SELECT custkey, name, mktsegment FROM customer' },
    { label: 'Purchase', sql: 'SELECT orderkey, orderdate FROM orders' },
    { label: 'Part', sql: 'SELECT partkey, brand FROM part' },
  ],
  edge_definitions: [
    {
      type: 'PLACED',
      from_node: 'Customer',
      to_node: 'Purchase',
      sql: 'SELECT custkey, orderkey FROM orders',
    },
    {
      type: 'HAS',
      from_node: 'Purchase',
      to_node: 'Part',
      sql: 'SELECT orderkey, partkey, CAST(quantity AS BIGINT) AS quantity FROM lineitem',
    },
  ],
};

const folder = new TemporaryFolder();
const started = [];
let trino, storage, cluster, first, second, firstPlane, snapshot;

async function keep(starting) {
  const part = await starting;
  started.push(part);
  return part;
}

beforeAll(async () => {
  storage = await keep(startStorageEmulator());
  trino = await keep(startTrino());
  cluster = await keep(startKubernetesApi(await falkorDbEnvironment()));
  const postgres = await keep(startPostgres({ folder: folder.folder('database') }));

  const shared = {
    ...trino.env,
    ...storage.env,
    GRAPH_OLAP_INTERNAL_API_KEY: randomBytes(32).toString('hex'),
  };
  const service = (name, home, settings = {}) =>
    keep(forkService(name, { ...shared, GRAPH_OLAP_HOME: folder.folder(home), ...settings }));
  const cache = await service('schema-cache', 'cache');
  const controlPlane = (home, settings = {}) =>
    service('control-plane', home, {
      ...cluster.env,
      GRAPH_OLAP_AUTH: 'proxy',
      GRAPH_OLAP_PROXY_SECRET: PROXY_SECRET,
      GRAPH_OLAP_DATABASE_URL: postgres.url,
      GRAPH_OLAP_SCHEMA_CACHE_URL: cache.url,
      ...settings,
    });
  // The second replica stands in for the Service, since it outlives the first.
  const secondPlane = await controlPlane('second');
  firstPlane = await controlPlane('first', { GRAPH_OLAP_INTERNAL_URL: secondPlane.url });
  for (const [index, { url }] of [firstPlane, secondPlane].entries()) {
    await service('export-worker', `worker-${index}`, { GRAPH_OLAP_CONTROL_PLANE_URL: url });
  }

  const headers = { 'X-Proxy-Secret': PROXY_SECRET };
  [first, second] = [firstPlane, secondPlane].map(
    ({ url }) => new GraphOlapClient({ apiUrl: url, username: 'ada', headers }),
  );
  const mapping = await first.mappings.create(TPCH);
  snapshot = await second.snapshots.createAndWait({ name: 'today', mapping_id: mapping.id });
}, SET_UP_MS);

afterAll(async () => {
  const failures = [];
  for (const part of started.reverse()) await part.stop().catch((error) => failures.push(error));
  folder.remove();
  expect(failures).toEqual([]);
});

async function storedFiles() {
  const response = await fetch(`${storage.url}/storage/v1/b/${storage.bucket}/o?prefix=snapshots/`);
  return (await response.json()).items ?? [];
}

it("keeps the snapshot in the bucket, with Trino's counts", async () => {
  const count = async (table) => (await trino.query(`SELECT count(*) FROM ${table}`))[0][0];
  expect(snapshot).toMatchObject({
    gcs_path: expect.stringMatching(`^gs://${storage.bucket}/`),
    node_counts: {
      Customer: await count('customer'),
      Purchase: await count('orders'),
      Part: await count('part'),
    },
    edge_counts: { PLACED: await count('orders'), HAS: await count('lineitem') },
  });
  // A file for each definition, and the manifest.
  expect(await storedFiles()).toHaveLength(6);
});

describe.each(['ryugraph', 'falkordb'])('on %s', (wrapper_type) => {
  let graph;

  beforeAll(async () => {
    const request = { name: wrapper_type, snapshot_id: snapshot.id, wrapper_type };
    const { id } = await first.instances.createAndWait(request);
    graph = await second.instances.connect(id);
  });

  it("runs in one pod, from that engine's image", () => {
    const images = cluster.pods().map(({ spec }) => spec.containers[0].image);
    expect(images.filter((image) => image.includes(wrapper_type))).toHaveLength(1);
  });

  it("sums along paths as Trino's joins do", async () => {
    const { rows } = await graph.query(
      `MATCH (c:Customer)-[:PLACED]->(:Purchase)-[h:HAS]->(p:Part)
       RETURN c.mktsegment AS segment, count(h), sum(h.quantity), count(DISTINCT p.brand)
       ORDER BY segment`,
    );
    expect(rows).toEqual(
      await trino.query(
        `SELECT mktsegment, count(*), sum(CAST(quantity AS BIGINT)), count(DISTINCT brand)
         FROM customer JOIN orders USING (custkey) JOIN lineitem USING (orderkey)
           JOIN part USING (partkey)
         GROUP BY 1 ORDER BY 1`,
      ),
    );
  });

  it('writes back degrees that Trino confirms', async () => {
    await graph.algo.run('degree', {
      node_labels: ['Customer', 'Purchase'],
      edge_type: 'PLACED',
      result_property: 'placed',
    });
    const { rows } = await graph.query(
      'MATCH (c:Customer) WHERE c.placed > 0 RETURN c.custkey, c.placed ORDER BY c.custkey',
    );
    expect(rows).toEqual(
      await trino.query('SELECT custkey, count(*) FROM orders GROUP BY 1 ORDER BY 1'),
    );
  });
});

it('keeps answering, with its written results, when the replica that started it dies', async () => {
  firstPlane.child.kill('SIGKILL');
  await firstPlane.stop();
  const [[orders]] = await trino.query('SELECT count(*) FROM orders');
  const instances = await second.instances.list().toArray();
  expect(instances).toHaveLength(2);
  for (const { id } of instances) {
    const graph = await second.instances.connect(id);
    expect(await graph.queryScalar('MATCH (c:Customer) RETURN sum(c.placed)')).toBe(orders);
  }
});

it('leaves no pod and no file behind', async () => {
  for (const { id } of await second.instances.list().toArray())
    await second.instances.terminate(id);
  await second.snapshots.delete(snapshot.id);
  await eventually(async () => {
    expect(cluster.pods()).toEqual([]);
    expect(await storedFiles()).toEqual([]);
  });
});
