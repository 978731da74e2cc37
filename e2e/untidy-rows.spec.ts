import { gzipSync } from 'node:zlib';
import { endInstances, useStack } from './use-stack.js';

const context = useStack({ env: { TZ: 'Pacific/Chatham', LC_ALL: 'tr_TR.UTF-8' } });
afterEach(() => endInstances(context.api));

const write = (name, content) => context.folder.write(`data/${name}`, content);
const edge = (type, sql, label = 'Place') => ({ type, sql, from_node: label, to_node: label });

describe('row rules', () => {
  // Shaped like OpenFlights: no header, \N for NULL, CRLF.
  const places = `read_csv('places.dat', header = false, nullstr = '\\N', names = ['id', 'name'])`;
  const roads = `read_csv('roads.dat', header = false, nullstr = '\\N', names = ['a', 'b'])`;
  const mapping = {
    node_definitions: [{ label: 'Place', sql: `SELECT * FROM ${places}; -- all of them` }],
    edge_definitions: [
      edge('ROAD', `WITH r AS (SELECT * FROM ${roads}) SELECT A, B FROM r`),
      edge('FERRY', 'SELECT 8 AS a, 9 AS b'),
    ],
  };
  beforeAll(() => {
    write('places.dat', '1,one\n2,two\n2,two\n\\N,nowhere\n');
    write('roads.dat', '1,2\r\n1,2\r\n2,2\r\n\\N,1\r\n1,77\r\n');
  });

  it('skips, counts and samples rows that cannot load', async () => {
    const instance = await context.api.build(mapping);
    const skipped = instance.skipped_rows.map(
      ({ name, reason, count }) => `${name} ${reason} ${count}`,
    );
    expect(skipped.sort()).toEqual([
      'FERRY missing_endpoint 1',
      'Place duplicate 1',
      'Place null_key 1',
      'ROAD missing_endpoint 1',
      'ROAD null_key 1',
    ]);
    const dangling = instance.skipped_rows.find(
      ({ name, reason }) => name === 'ROAD' && reason === 'missing_endpoint',
    );
    expect(dangling.samples).toEqual([expect.stringContaining('77')]);
    expect(instance.warnings).toEqual([expect.stringContaining('FERRY')]);
    const query = 'MATCH (a)-[:ROAD]->(b) RETURN a.id, b.id ORDER BY a.id';
    expect(await context.api.rows(instance, query)).toEqual([
      [1, 2],
      [1, 2],
      [2, 2],
    ]);
  });

  it('fails instead when told to', async () => {
    expect(await context.api.build({ ...mapping, on_invalid_rows: 'fail' })).toMatchObject({
      status: 'failed',
      error_code: 'DATA_LOAD_ERROR',
      error_message: expect.stringContaining('Place'),
    });
  });

  it('fails on two different rows of one key, unless told to keep the first', async () => {
    write('codes.csv', 'code,name\n00501,first\n501,other\n00501,second\n');
    const node_definitions = [{ label: 'Zip', sql: 'FROM codes' }];
    expect((await context.api.build({ node_definitions })).error_message).toContain('00501');
    const instance = await context.api.build({ node_definitions, on_duplicate_key: 'first' });
    const query = 'MATCH (z:Zip) RETURN z.code, z.name ORDER BY z.code';
    expect(await context.api.rows(instance, query)).toEqual([
      ['00501', 'first'],
      ['501', 'other'],
    ]);
  });

  it('runs algorithms on definitions without rows, even from a file with only a header', async () => {
    write('none.csv', 'a,b\n');
    const instance = await context.api.build({
      node_definitions: [{ label: 'Place', sql: 'SELECT 1 AS id WHERE false' }],
      edge_definitions: [edge('ROAD', 'FROM none')],
    });
    for (const name of ['pagerank', 'wcc']) {
      const execution = await context.api.algorithm(instance, name, { result_property: name });
      expect(execution).toMatchObject({ status: 'completed', nodes_updated: 0 });
    }
  });
});

it('fails the export of a value that does not fit, naming definition and column', async () => {
  const sql = 'SELECT 1 AS id, sum(x) AS total FROM (VALUES (9223372036854775807), (1)) t(x)';
  const instance = await context.api.build({ node_definitions: [{ label: 'Sum', sql }] });
  expect(instance.error_message).toMatch(/'Sum'.*total/s);
  const [job] = await context.api.get('/api/export-jobs?limit=1');
  expect(job).toMatchObject({ status: 'failed', attempts: 1 });
});

it('keeps neighbouring keys past 2^53 apart, from file to answer', async () => {
  const [low, high] = ['9007199254740992', '9007199254740993'];
  write('big.csv', `id\n${low}\n${high}\n`);
  write('links.jsonl', `{"a": ${low}, "b": ${high}}\n`);
  const instance = await context.api.build({
    node_definitions: [{ label: 'Big', sql: 'FROM big' }],
    edge_definitions: [edge('LINK', 'FROM links', 'Big')],
  });
  const post = async (path, body) =>
    (await context.api.send('POST', instance.instance_url + path, body)).text;
  const query = 'MATCH p = (a)-[]->(b {id: $id}) RETURN a.id, [b.id], p';
  const answer = await post('/query', `{"query": "${query}", "parameters": {"id": ${high}}}`);
  expect(answer.match(/90071992547409\d\d/g)).toEqual([low, high, low, high]);
  const path = await post('/algo/shortest_path', { source_id: high, target_id: low });
  expect(/"path":(\[.*?\])/.exec(path)[1].match(/\d+/g)).toEqual([high, low]);
});

it('takes keywords and unusual words as names', async () => {
  const columns = ['from', 'to', 'end', 'unit price', 'größe', '__proto__'];
  const values = columns.map((name, i) => `${i} AS "${name}"`).join(', ');
  const instance = await context.api.build({
    node_definitions: [{ label: 'Order', sql: `SELECT 1 AS "Group", ${values}` }],
    edge_definitions: [edge('Group', `SELECT 1 AS a, 1 AS b, ${values}`, 'Order')],
  });
  const [[node, rel]] = await context.api.rows(
    instance,
    'MATCH (n:`Order`)-[r:`Group`]->() RETURN n, r',
  );
  for (const element of [node, rel]) {
    const properties = new Map(Object.entries(element));
    expect(columns.map((name) => properties.get(name))).toEqual([0, 1, 2, 3, 4, 5]);
  }
});

it("takes a space in a struct's field on a node, and says why not on an edge", async () => {
  const sql = `SELECT 1 AS a, 1 AS b, {'unit price': NULL::STRUCT(x BIGINT)} AS s`;
  const node_definitions = [{ label: 'Place', sql }];
  const instance = await context.api.build({ node_definitions });
  expect(await context.api.rows(instance, 'MATCH (p) RETURN p.s')).toEqual([
    [{ 'unit price': null }],
  ]);
  const mapping = { name: 'm', node_definitions, edge_definitions: [edge('ROAD', sql)] };
  const { message } = await context.api.refusal('POST', '/api/mappings', mapping);
  expect(message).toContain("Edge 'ROAD': column 's' has the struct field 'unit price'");
});

it('loads 100 rows by 200 columns at the smallest size', async () => {
  const columns = Array.from({ length: 200 }, (_, c) => `'v' || i * ${c} AS c${c}`);
  const sql = `SELECT i, ${columns.join(', ')} FROM range(100) t(i)`;
  const instance = await context.api.build({ node_definitions: [{ label: 'Wide', sql }] });
  expect(instance.memory_gb).toBe(2);
  expect(await context.api.rows(instance, 'MATCH (w:Wide {i: 99}) RETURN w.c199')).toEqual([
    ['v19701'],
  ]);
});

it('gives one graph however the table was saved, beside a broken file', async () => {
  const plain = 'code,price,day\n00501,1.5,2024-03-14\n0E8,2000.25,1969-12-31\n';
  const german =
    'Preise\r\n\r\n code ; price ; day \r\n00501;1,5;14.03.2024\r\n0E8;2000,25;31.12.1969\r\n';
  const files = {
    'Plain.CSV': plain,
    'zipped.csv.gz': gzipSync(plain),
    'big endian.tsv': Buffer.from(`\ufeff${plain.replaceAll(',', '\t')}`, 'utf16le').swap16(),
    'german.csv': german,
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  write('broken.csv', 'a,b\n1,2\n3,4,5\n');
  const tables = Object.keys(files).map((name) => name.split('.')[0]);
  const node_definitions = tables.map((table, i) => ({ label: `T${i}`, sql: `FROM "${table}"` }));
  const instance = await context.api.build({ node_definitions });
  for (const { label } of node_definitions) {
    const query = `MATCH (t:${label}) RETURN t.code, t.price, t.day ORDER BY t.code`;
    expect(await context.api.rows(instance, query)).toEqual([
      ['00501', 1.5, '2024-03-14'],
      ['0E8', 2000.25, '1969-12-31'],
    ]);
  }
  const broken = { name: 'm', node_definitions: [{ label: 'B', sql: 'FROM broken' }] };
  expect((await context.api.refusal('POST', '/api/mappings', broken)).message).toContain(
    'broken.csv, line 3',
  );
});
