import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '@graph-olap/testing';
import { PEOPLE, usePlatform } from '../../test/platform.js';

const platform = usePlatform({ schemaCache: true });
const get = (path) => platform.alice.get(`/api/${path}`);
const post = (path, body) => platform.alice.post(`/api/starburst/${path}`, body);

beforeAll(() => {
  platform.folder.write('data/shop/customers.csv', 'id,name\n1,Ada\n');
  platform.folder.write('data/shop/products.csv', 'id,price\n1,2.5\n');
  platform.folder.write('data/shop/order lines.csv', 'customer_id,product_id,amount\n1,1,3\n');
});

it('browses from catalogs to columns, by both families of routes', async () => {
  expect(await get('schema/catalogs')).toMatchObject([{ catalog_name: 'local', schema_count: 2 }]);
  expect((await get('starburst/catalogs')).catalogs).toEqual(['local']);
  expect((await get('starburst/schemas?catalog=local')).schemas).toEqual(['main', 'shop']);
  expect((await get('starburst/tables?catalog=local&schema=main')).tables).toEqual([
    'knows',
    'people',
  ]);
  expect(
    await get('schema/catalogs/local/schemas/shop/tables/order%20lines/columns'),
  ).toMatchObject([
    { column_name: 'customer_id', data_type: 'BIGINT', ordinal_position: 1 },
    { column_name: 'product_id' },
    { column_name: 'amount' },
  ]);
  expect(await get('starburst/columns?catalog=local&schema=main&table=people')).toMatchObject({
    columns: [
      { name: 'id', type: 'BIGINT', nullable: true },
      { name: 'name', type: 'VARCHAR' },
    ],
    cached_at: expect.any(String),
  });
  for (const catalog of ['other', '..']) {
    expect(
      (await platform.alice.refusal('GET', `/api/starburst/schemas?catalog=${catalog}`)).status,
    ).toBe(404);
  }
});

it('searches by prefix in any case', async () => {
  expect((await get('schema/search/tables?q=P')).map(({ table_name }) => table_name)).toEqual([
    'people',
    'products',
  ]);
  expect(await get('schema/search/columns?q=NA&limit=1')).toHaveLength(1);
  expect(await get('schema/search/columns?q=%25')).toEqual([]);
});

it('shows only the allowed schemas as soon as they are set', async () => {
  const allowed_schemas = [{ catalog: 'local', schema: 'shop' }];
  await platform.ops.put('/api/config/schemas', { allowed_schemas });
  expect(await platform.ops.get('/api/config/schemas')).toMatchObject({
    allowed_schemas,
    updated_by: 'ops',
  });
  expect((await get('starburst/schemas?catalog=local')).schemas).toEqual(['shop']);
  expect(await get('schema/search/tables?q=people')).toEqual([]);
  await platform.ops.put('/api/config/schemas', { allowed_schemas: [] });
  expect(await get('schema/search/tables?q=people')).toHaveLength(1);
});

it('validates SQL, with the position of a fault', async () => {
  expect(await post('validate', { sql: 'SELECT name FROM people' })).toMatchObject({
    valid: true,
    columns: [{ name: 'name', type: 'VARCHAR' }],
  });
  expect(await post('validate', { sql: 'SELECT id, age FROM people' })).toMatchObject({
    valid: false,
    error: expect.stringContaining('age'),
    position: 12,
  });
});

it('proposes a mapping that can be saved as it is', async () => {
  const proposal = await post('parse-sql', {
    node_queries: ['SELECT * FROM shop.customers', 'SELECT * FROM shop.products'],
    edge_queries: ['SELECT * FROM shop."order lines"'],
  });
  expect(proposal).toMatchObject({
    node_definitions: [
      { label: 'customers', primary_key: { name: 'id', type: 'INT64' } },
      { label: 'products' },
    ],
    edge_definitions: [
      { type: 'order_lines', from_node: 'customers', to_node: 'products', warnings: [] },
    ],
  });
  expect(
    (await platform.alice.post('/api/mappings', { name: 'shop', ...proposal })).node_count,
  ).toBe(2);
});

it("lets no change of the platform's folder take in a tenant's", async () => {
  const { folder, ops } = platform;
  await ops.post('/api/tenants', { name: 'inner', data_dir: folder.folder('teams/inner') });
  await expect(
    platform.addReplica({ GRAPH_OLAP_DATA_DIR: folder.folder('teams') }),
  ).rejects.toThrow('folder of tenant inner');

  await ops.put('/api/tenants/default', { data_dir: folder.folder('teams/outer') });
  await ops.put('/api/tenants/inner', { data_dir: folder.folder('data/shop') });
  const { message } = await ops.refusal('PUT', '/api/tenants/default', { data_dir: null });
  expect(message).toContain("tenant inner's folder");
  await ops.delete('/api/tenants/inner');
  await ops.put('/api/tenants/default', { data_dir: null });
});

it("takes no data_dir that would expose the home or another tenant's files", async () => {
  const { folder, ops } = platform;
  symlinkSync(folder.folder('home/store'), join(folder.path, 'link'));
  for (const [data_dir, cause] of [
    ['data', 'absolute'],
    [join(folder.path, 'absent'), 'Create it first'],
    [folder.path, "platform's home"],
    [join(folder.path, 'link'), "platform's home"],
    [folder.folder('data/shop'), 'folder of tenant default'],
  ]) {
    const { message } = await ops.refusal('POST', '/api/tenants', { name: 'acme', data_dir });
    expect(message).toContain(cause);
  }
  const { data_dir } = await ops.post('/api/tenants', { name: 'acme' });
  expect([data_dir, existsSync(data_dir)]).toEqual([join(folder.path, 'home/tenants/acme'), true]);
  await ops.put('/api/tenants/acme', { data_dir });

  await platform.runJob('schema_cache');
  const storedCopy = join(folder.path, 'home/store/acme/schema-cache/catalog.json');
  expect(existsSync(storedCopy)).toBe(true);
  await ops.delete('/api/tenants/acme');
  expect(existsSync(storedCopy)).toBe(false);
});

it('is degraded while a worker or the schema cache is away, and stays live', async () => {
  const { alice, ops } = platform;
  const unhealthy = async () => {
    const { status, body } = await alice.send('GET', '/health');
    return [status, Object.keys(body.checks).filter((name) => !body.checks[name].healthy)];
  };
  expect(await unhealthy()).toEqual([503, ['export_worker']]);
  expect((await alice.send('GET', '/ready')).body.waiting_for).toEqual(['export_worker']);
  const worker = await platform.startWorker();
  await eventually(async () => expect(await unhealthy()).toEqual([200, []]));
  expect((await alice.send('GET', '/ready')).status).toBe(200);

  worker.child.kill('SIGKILL');
  await platform.schemaCache.stop();
  await eventually(async () =>
    expect(await unhealthy()).toEqual([503, ['export_worker', 'schema_cache']]),
  );
  expect(await ops.send('GET', '/api/cluster/health')).toMatchObject({
    status: 503,
    body: {
      data: {
        status: 'degraded',
        components: { database: { status: 'connected' }, schema_cache: { status: 'unreachable' } },
      },
    },
  });
  expect((await alice.refusal('GET', '/api/schema/catalogs')).code).toBe('SERVICE_UNAVAILABLE');
  expect((await alice.send('GET', '/live')).status).toBe(200);
  expect((await alice.send('GET', '/ready')).status).toBe(200);
});

it('fails an export whose schema was taken away while it waited', async () => {
  const { alice, ops } = platform;
  const { id: mapping_id } = await alice.post('/api/mappings', PEOPLE);
  const { id } = await alice.post('/api/snapshots', { name: 'people', mapping_id });
  await ops.put('/api/config/schemas', { allowed_schemas: [{ catalog: 'local', schema: 'shop' }] });
  const worker = await platform.startWorker();
  await eventually(async () =>
    expect(await get(`snapshots/${id}`)).toMatchObject({
      status: 'failed',
      error_message: expect.stringContaining('schemas that you may read'),
    }),
  );
  await worker.stop();
});
