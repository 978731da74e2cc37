import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { SERVICE_KEY_HEADER } from '@graph-olap/contracts';
import { Environment, readHttpSettings, ServiceClient } from '@graph-olap/service-kit';
import type { RunningService } from '@graph-olap/service-kit';
import { FolderStore } from '@graph-olap/storage';
import { eventually, TemporaryFolder } from '@graph-olap/testing';
import { createWarehouse } from '@graph-olap/warehouse';
import type { Warehouse } from '@graph-olap/warehouse';
import { jest } from '@jest/globals';
import { startSchemaCache } from './app.js';

const KEY = 'the-service-key';
const STORED_COPY = 'home/store/default/schema-cache/catalog.json';

let folder: TemporaryFolder;
let warehouse: Warehouse;
let service: RunningService;
let client: ServiceClient;
let source: object;

async function start(patienceMs = 60_000): Promise<void> {
  const environment = new Environment({
    GRAPH_OLAP_HOME: folder.folder('home'),
    GRAPH_OLAP_DATA_DIR: join(folder.path, 'data'),
  });
  warehouse = createWarehouse(environment);
  service = await startSchemaCache({
    http: readHttpSettings(environment),
    internalApiKey: KEY,
    patienceMs,
    store: new FolderStore(folder.folder('home/store')),
    warehouse,
  });
  client = new ServiceClient('schema cache', service.url, { [SERVICE_KEY_HEADER]: KEY });
}

async function restart(patienceMs?: number): Promise<void> {
  await service.close();
  await start(patienceMs);
}

const get = (path: string, body: object = source) => client.call<any>('POST', path, { body });
const refresh = (allowed_schemas: unknown = []) => {
  source = { tenant: 'default', allowed_schemas };
  return get('/refresh');
};
const takeWarehouseDown = () => rmSync(join(folder.path, 'data'), { recursive: true });

async function tablesIn(schema: string, asker?: object): Promise<string[]> {
  const tables = await get(`/catalogs/local/schemas/${schema}/tables`, asker);
  return tables.map((table: any) => table.table_name);
}

/** Runs `obstacle` before each real read of the schema `sales`. */
function obstructSales(obstacle: () => Promise<void>): void {
  const listTables = warehouse.listTables.bind(warehouse);
  jest.spyOn(warehouse, 'listTables').mockImplementation(async (name, context) => {
    if (name.schema === 'sales') await obstacle();
    return listTables(name, context);
  });
}

beforeEach(async () => {
  folder = new TemporaryFolder();
  folder.write('data/people.csv', 'id,Email,email_verified\n1,a@example.com,true\n');
  folder.write('data/sales/orders.csv', 'order_id,total\n1,9.5\n');
  await start();
  await refresh();
});

afterEach(async () => {
  await service.close();
  folder.remove();
});

it('browses from catalogs down to columns, in any letter case', async () => {
  expect(await get('/catalogs')).toMatchObject([{ catalog_name: 'local', schema_count: 2 }]);
  expect(await get('/catalogs/LOCAL/schemas')).toMatchObject([
    { schema_name: 'main', table_count: 1 },
    { schema_name: 'sales', table_count: 1 },
  ]);
  expect(await get('/catalogs/local/schemas/Sales/tables')).toMatchObject([
    { table_name: 'orders', table_type: 'TABLE', column_count: 2, problem: null },
  ]);
  expect(await get('/catalogs/local/schemas/sales/tables/ORDERS/columns')).toMatchObject([
    { column_name: 'order_id', ordinal_position: 1, column_default: null },
    { column_name: 'total', ordinal_position: 2, data_type: expect.stringMatching(/double/i) },
  ]);
  expect(await get('/stats')).toMatchObject({ total_tables: 2, total_columns: 5 });
  await expect(tablesIn('absent')).rejects.toMatchObject({ status: 404 });
});

it('searches by prefix, up to a limit', async () => {
  expect(await get('/search/columns?q=EMA')).toMatchObject([
    { column_name: 'Email' },
    { column_name: 'email_verified' },
  ]);
  expect(await get('/search/columns?q=ema&limit=1')).toHaveLength(1);
  expect(await get('/search/tables?q=Ord')).toMatchObject([{ table_name: 'orders' }]);
  expect(await get('/search/tables?q=rders')).toEqual([]);
  await expect(get('/search/tables')).rejects.toThrow('q is required');
  await expect(get('/search/tables?q=a&limit=1001')).rejects.toThrow('from 1 to 1000');
});

it('wants the service key, except for health and metrics', async () => {
  const responses = await Promise.all([
    ...['/catalogs', '/stats'].map((path) => fetch(service.url + path, { method: 'POST' })),
    ...['/health', '/ready', '/metrics'].map((path) => fetch(service.url + path)),
  ]);
  expect(responses.map(({ status }) => status)).toEqual([401, 401, 200, 200, 200]);
});

it('shows new files and drops deleted ones without being told', async () => {
  folder.write('data/pets.csv', 'name\nRex\n');
  rmSync(join(folder.path, 'data/people.csv'));
  expect(await tablesIn('main')).toEqual(['pets']);
});

it('answers from its last good copy after a restart with the warehouse down', async () => {
  takeWarehouseDown();
  await restart();
  await expect(refresh()).rejects.toMatchObject({ status: 503 });
  expect(await tablesIn('sales')).toEqual(['orders']);
});

it('applies the allowed schemas, even if the warehouse is down', async () => {
  await refresh([{ catalog: 'local', schema: 'SALES' }]);
  await restart();
  expect(await get('/search/tables?q=people')).toEqual([]);

  await refresh([{ catalog: 'local', schema: '*' }]);
  expect(await tablesIn('main')).toEqual(['people']);

  takeWarehouseDown();
  await expect(refresh([{ catalog: 'local', schema: 'main' }])).rejects.toThrow('cannot be read');
  expect(await get('/catalogs/local/schemas')).toMatchObject([{ schema_name: 'main' }]);
});

it('keeps the last copy of a broken schema, and refreshes the rest', async () => {
  obstructSales(() => Promise.reject(new Error('connection reset')));
  folder.write('data/pets.csv', 'name\nRex\n');
  await refresh();
  expect(await tablesIn('main')).toEqual(['people', 'pets']);
  expect(await tablesIn('sales')).toEqual(['orders']);
});

it('goes on without a slow schema, and takes it in when it arrives', async () => {
  await restart(200);
  await refresh();
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  obstructSales(() => released);
  folder.write('data/pets.csv', 'name\nRex\n');
  folder.write('data/sales/refunds.csv', 'order_id\n1\n');

  await eventually(async () => expect(await tablesIn('main')).toEqual(['people', 'pets']));
  expect(await tablesIn('sales')).toEqual(['orders']);
  release();
  await eventually(async () => expect(await tablesIn('sales')).toEqual(['orders', 'refunds']));
});

it.each(['{"formatVer', '{"formatVersion":1}', '{"formatVersion":99}'])(
  'rebuilds a stored copy that reads %s',
  async (content) => {
    await service.close();
    folder.write(STORED_COPY, content);
    await start();
    expect(await tablesIn('sales')).toEqual(['orders']);
  },
);

it('opens a copy that was stored before there were tenants', async () => {
  await service.close();
  const tables = [{ name: 'kept', type: 'TABLE', columns: [] }];
  const schemas = [{ catalog: 'local', schema: 'old', tables, cachedAt: null }];
  const copy = { formatVersion: 1, allowed: [], schemas, refreshedAt: null };
  folder.write(STORED_COPY, JSON.stringify(copy));
  takeWarehouseDown();
  await start();
  expect(await tablesIn('old')).toEqual(['kept']);
});

describe('a second tenant', () => {
  let acme;
  const storedCopy = () => join(folder.path, 'home/store/acme/schema-cache/catalog.json');
  beforeEach(() => {
    folder.write('acme/parts.csv', 'part_id\n1\n');
    acme = { tenant: 'acme', data_dir: join(folder.path, 'acme'), allowed_schemas: [] };
  });

  it('has its own lists, search, stats and stored copy', async () => {
    expect(await tablesIn('main', acme)).toEqual(['parts']);
    expect(await get('/search/tables?q=p', acme)).toMatchObject([{ table_name: 'parts' }]);
    expect(await get('/search/tables?q=p')).toMatchObject([{ table_name: 'people' }]);
    expect(await get('/stats', acme)).toMatchObject({ total_tables: 1, total_columns: 1 });
    await expect(tablesIn('sales', acme)).rejects.toMatchObject({ status: 404 });

    rmSync(acme.data_dir, { recursive: true });
    await restart();
    await expect(get('/refresh', acme)).rejects.toThrow("the tenant's data_dir");
    expect(await tablesIn('main', acme)).toEqual(['parts']);
    await refresh();
  });

  it('never sees what was read from its former folder', async () => {
    await get('/refresh', acme);
    const moved = { ...acme, data_dir: join(folder.path, 'absent') };
    expect(await get('/search/tables?q=p', moved)).toEqual([]);
    await restart();
    expect(await get('/search/tables?q=p', moved)).toEqual([]);
  });

  it.each([
    ['DELETE', '/tenants/acme', undefined],
    ['PUT', '/tenants', { tenants: ['default'] }],
  ])('leaves no copy or conversion after %s %s', async (method, path, body) => {
    const conversions = () => readdirSync(join(folder.path, 'home/cache/tenants'));
    await get('/refresh', acme);
    expect([existsSync(storedCopy()), conversions()]).toEqual([true, ['acme']]);
    await client.call(method, path, { body });
    expect([existsSync(storedCopy()), conversions()]).toEqual([false, []]);
    expect(existsSync(join(folder.path, STORED_COPY))).toBe(true);
  });

  it('does not wait for a tenant whose warehouse hangs', async () => {
    let release = () => {};
    const released = new Promise<void>((resolve) => (release = resolve));
    let stuck: Promise<unknown> | undefined;
    await new Promise<void>((reached) => {
      obstructSales(() => (reached(), released));
      stuck = refresh();
    });
    await get('/refresh', acme);
    expect(await tablesIn('main', acme)).toEqual(['parts']);
    release();
    await stuck;
  });
});
