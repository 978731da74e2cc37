import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { repositoryRoot } from '@graph-olap/testing';
import { FOLDERS } from './suggest-folders.js';
import { endInstances, useStack } from './use-stack.js';

const context = useStack();
afterEach(() => endInstances(context.api));

const write = (name, content) => context.folder.write(`data/${name}`, content);
const suggest = (scope) => context.api.post('/api/mappings/suggest', scope);
const refusal = (scope) => context.api.refusal('POST', '/api/mappings/suggest', scope);

/** Loads a proposal as it is, and counts what is in the graph. */
async function graphOf(proposal) {
  const instance = await context.api.build(proposal);
  expect(instance).toMatchObject({ status: 'running' });
  const queries = [
    'MATCH (a) RETURN label(a), count(*)',
    "MATCH (a)-[e]->(b) RETURN label(a) + '-' + label(e) + '-' + label(b), count(*)",
  ].slice(0, proposal.edge_definitions.length > 0 ? 2 : 1);
  const counts = await Promise.all(queries.map((query) => context.api.rows(instance, query)));
  return counts
    .flat()
    .map((row) => row.join(' '))
    .sort();
}

async function writeDatabase(name, sql) {
  const database = await DuckDBInstance.create(join(context.folder.folder('data'), name));
  const connection = await database.connect();
  await connection.run(sql);
  connection.closeSync();
  database.closeSync();
}

it('asks for files when there are none', async () => {
  expect(await refusal({})).toMatchObject({
    status: 400,
    message: expect.stringContaining('no tables'),
  });
});

it("finds the sample's graph, though no name gives it away", async () => {
  const data = join(repositoryRoot(), 'node_modules/vega-datasets/data');
  write('airports.csv', readFileSync(join(data, 'airports.csv')));
  write('routes.csv', readFileSync(join(data, 'flights-airport.csv')));
  const proposal = await suggest({});
  expect(proposal).toMatchObject({
    name: 'airports-routes',
    node_definitions: [{ primary_key: { name: 'iata' } }],
    edge_definitions: [{ from_key: 'origin', to_key: 'destination' }],
    notes: [],
  });
  expect(await graphOf(proposal)).toEqual(['Airport 3376', 'Airport-ROUTE-Airport 5366']);
});

it.each(Object.entries(FOLDERS))('finds the graph in %s', async (schema, folder) => {
  for (const [name, content] of Object.entries(folder.files)) write(`${schema}/${name}`, content);
  const proposal = await suggest({ schema });
  expect(proposal.notes).toEqual(folder.notes.map((note) => expect.stringMatching(note)));
  expect(await graphOf(proposal)).toEqual(folder.graph);
});

it('points an edge from `from` to `to`, whatever their order', async () => {
  write('mail/letters.csv', 'to,from\na,b\n');
  const { edge_definitions } = await suggest({ schema: 'mail' });
  expect(edge_definitions).toMatchObject([{ from_key: 'from', to_key: 'to' }]);
});

it('looks past the first rows for whatever would stop a load', async () => {
  await writeDatabase(
    'large.duckdb',
    `CREATE TABLE users AS SELECT least(i, 59998) AS id, i AS n, INTERVAL 1 DAY AS pause,
       CASE WHEN i = 59000 THEN 18446744073709551615 ELSE 0 END::UBIGINT AS hash,
       CASE WHEN i = 59000 THEN '2024-01-01 00:00:00.000000001' END::TIMESTAMP_NS AS seen
     FROM range(60000) AS t (i);
     CREATE TABLE follows AS SELECT 59000 + i AS src, i AS dst, {'a b': 1} AS odd
     FROM range(10) AS t (i)`,
  );
  const proposal = await suggest({ catalog: 'large' });
  expect(proposal.notes).toEqual(
    [
      /^users.pause is left out: a graph has no INTERVAL/,
      /^users.hash is read as text/,
      /^users.seen is read as text/,
      /^users.id repeats an earlier value in 1 row/,
      /^follows.odd is left out/,
    ].map((note) => expect.stringMatching(note)),
  );
  expect(await graphOf(proposal)).toEqual(['User 59999', 'User-FOLLOWS-User 10']);
});

it('keeps a table that is asked for, linked or not', async () => {
  write('paint/tints.csv', 'name,hex\nred,f00\ngreen,0f0\n');
  const proposal = await suggest({ tables: ['TINTS', 'paint.tints'] });
  expect(proposal.notes).toEqual([expect.stringContaining('There are no edges')]);
  expect(await graphOf(proposal)).toEqual(['Tint 2']);
});

it('says why it found no graph', async () => {
  write('noise/levels.csv', 'level\n1.5\n1.5\n');
  expect(await refusal({ schema: 'noise' })).toMatchObject({
    status: 400,
    message: expect.stringContaining('levels is left out'),
  });
});

it.each([{ catalog: 'nope' }, { schema: 'nope' }, { tables: ['nope'] }])(
  'does not find %j',
  async (scope) => {
    expect(await refusal(scope)).toMatchObject({
      status: 404,
      message: expect.stringContaining('nope'),
    });
  },
);

it('sees only the allowed schemas', async () => {
  write('open/links.csv', 'from,to\n1,2\n');
  write('closed/secrets.csv', 'from,to\n1,2\n');
  const allow = (allowed_schemas) =>
    context.api.as('ops').put('/api/config/schemas', { allowed_schemas });
  await allow([{ catalog: 'local', schema: 'open' }]);
  try {
    expect(await suggest({})).toMatchObject({ name: 'links' });
    expect(await refusal({ schema: 'closed' })).toMatchObject({ status: 404 });
    expect(await refusal({ tables: ['secrets'] })).toMatchObject({ status: 404 });
  } finally {
    await allow([]);
  }
});

describe('a second tenant', () => {
  const nodes = (sql) => ({ node_definitions: [{ label: 'Item', sql }] });
  let ops, ada;
  beforeAll(async () => {
    [ops, ada] = ['ops', 'ada'].map((name) => context.api.as(name));
    write('stock/items.csv', 'id,owner\n1,default\n');
    context.folder.write('acme/stock/items.csv', 'id,owner\n1,acme\n2,acme\n');
    context.folder.write('acme/staff/pay.csv', 'id,amount\n1,10\n');
    await ops.post('/api/tenants', { name: 'acme', data_dir: context.folder.folder('acme') });
    const user = { username: 'ada', email: 'ada@example.com', display_name: 'Ada' };
    await ops.post('/api/users', { ...user, tenant: 'acme' });
  });

  it('browses, is proposed and loads its own folder', async () => {
    expect((await ada.get('/api/starburst/schemas?catalog=local')).schemas).toEqual([
      'main',
      'staff',
      'stock',
    ]);
    expect(await context.api.get('/api/schema/search/columns?q=amount')).not.toContainEqual(
      expect.objectContaining({ table_name: 'pay' }),
    );
    const proposal = await ada.post('/api/mappings/suggest', { tables: ['items'] });
    const owners = async (api) => api.rows(await api.build(proposal), 'MATCH (i) RETURN i.owner');
    expect(await Promise.all([ada, context.api].map(owners))).toEqual([
      [['acme'], ['acme']],
      [['default']],
    ]);
    for (const { id } of await ada.get('/api/instances')) await ada.delete(`/api/instances/${id}`);
  });

  it('loses a schema at once, for a mapping saved before too', async () => {
    const mapping = await ada.post('/api/mappings', { name: 'pay', ...nodes('FROM staff.pay') });
    await ops.put('/api/tenants/acme', {
      allowed_schemas: [{ catalog: 'local', schema: 'stock' }],
    });
    expect(await ada.get('/api/schema/search/tables?q=pay')).toEqual([]);
    const asked = { name: 'pay', mapping_id: mapping.id };
    expect(await ada.refusal('POST', '/api/snapshots', asked)).toMatchObject({
      status: 400,
      message: expect.stringContaining('schemas that you may read'),
    });
    const scope = { schema: 'staff' };
    expect((await ada.refusal('POST', '/api/mappings/suggest', scope)).status).toBe(404);
  });
});
