import { edgeColumns, resolveDefinitions } from './resolve-definitions.js';
import { suggestDefinitions } from './suggest-definitions.js';

/** In these tests a query's text lists its columns, as in `id:INT64,name:STRING`. */
function describeQuery(sql) {
  const columns = sql.split(',').map((column) => {
    const [name, kind] = column.split(':');
    if (kind === 'NULL') return { name, sourceType: kind, untyped: true };
    if (kind === 'INTERVAL') return { name, sourceType: kind, remedy: 'Use epoch().' };
    return { name, sourceType: kind, graphType: { kind } };
  });
  return { sql, columns, warnings: [] };
}

function resolve(node, edge?) {
  const node_definitions = [{ label: 'A', sql: 'id:INT32,name:STRING', ...node }];
  const edge_definitions = edge
    ? [{ type: 'E', from_node: 'A', to_node: 'A', sql: 'x:INT8,y:INT64', ...edge }]
    : [];
  return resolveDefinitions({ node_definitions, edge_definitions }, describeQuery);
}

it('matches declared columns by name, in any order and case', () => {
  const node = {
    sql: 'NAME:STRING,ID:INT32,unused:INTERVAL',
    primary_key: { name: 'id', type: 'INT64' },
    properties: [{ name: 'name' }],
  };
  expect(resolve(node)).toMatchObject({
    problems: [],
    node_definitions: [
      {
        primary_key: { name: 'id', type: 'INT64' },
        properties: [{ name: 'name', type: 'STRING' }],
      },
    ],
  });
});

it('takes an empty list to mean no properties', () => {
  expect(resolve({ properties: [] }).node_definitions[0].properties).toEqual([]);
});

it('infers the end that was left out, and exports integer ends at full width', () => {
  const { node_definitions, edge_definitions } = resolve(
    {},
    { sql: 'x:INT8,y:INT64,w:DOUBLE', to_key: 'x' },
  );
  expect(edgeColumns(edge_definitions[0], node_definitions)).toEqual([
    { name: 'y', type: 'INT64' },
    { name: 'x', type: 'INT64' },
    { name: 'w', type: 'DOUBLE' },
  ]);
});

it('lets a column of nothing but NULL be anything', () => {
  const node = { sql: 'id:INT32,day:NULL', properties: [{ name: 'day', type: 'DATE' }] };
  expect(resolve(node, { sql: 'x:NULL,y:NULL' }).problems).toEqual([]);
});

it('warns when numbers are matched against text keys', () => {
  expect(resolve({ sql: 'code:STRING' }, { sql: 'x:STRING,y:INT64' }).warnings).toEqual([
    "Edge 'E': to_key 'y' is INT64, but the key of 'A' is STRING, so they are compared as text.",
  ]);
});

it.each(['Order', 'Größe_2', 'ग्राहक'])('accepts the label %s', (label) => {
  expect(resolve({ label }).problems).toEqual([]);
});

it.each([
  [{ label: '1st' }, undefined, 'label', 'must start with a letter'],
  [{ label: 'a b' }, undefined, 'label', 'must start with a letter'],
  [{}, { type: 'a' }, 'type', 'duplicate name'],
  [{ sql: 'id:DOUBLE' }, undefined, 'primary_key', 'a key must be'],
  [
    { primary_key: { name: 'name', type: 'INT64' } },
    undefined,
    'primary_key',
    'declare it as STRING',
  ],
  [{ properties: [{ name: 'ID' }] }, undefined, 'properties[0]', 'used twice'],
  [{ properties: [{ name: 'name', type: 'TEXT' }] }, undefined, 'properties[0]', 'is not a type'],
  [{ sql: 'id:INT32,a:BOOL,a:BOOL' }, undefined, 'properties[0]', '2 columns called'],
  [{ sql: 'id:INT32,ID:BOOL' }, undefined, 'primary_key', '2 columns called'],
  [{ sql: 'id:INT32,_label:BOOL' }, undefined, 'properties[0]', 'underscore'],
  [{ sql: 'id:INT32,RowId:BOOL' }, undefined, 'properties[0]', 'reserved'],
  [{ sql: 'id:INT32,a.b:BOOL' }, undefined, 'properties[0]', 'rename the column with AS'],
  [{ sql: 'id:INT32,wait:INTERVAL' }, undefined, 'properties[0]', 'Use epoch().'],
  [{}, { sql: 'x:INT8' }, 'sql', 'at least two columns'],
  [{}, { from_key: 'x', to_key: 'X' }, 'to_key', 'used twice'],
  [{}, { sql: 'x:STRING,y:INT8' }, 'from_key', 'cast one of them'],
  [{}, { from_node: 'a' }, 'from_node', 'the labels are: A'],
])('refuses node %j with edge %j', (node, edge, field, words) => {
  expect(resolve(node, edge).problems).toMatchObject([
    { field, message: expect.stringContaining(words) },
  ]);
});

describe('suggestions', () => {
  const from = (table, columns) => ({ ...describeQuery(columns), sql: `SELECT * FROM ${table}` });
  const nodes = [
    from('shop.companies', 'id:INT64'),
    from(`read_csv('raw/staff.dat')`, 'badge:INT32'),
    from('"air ports"', 'iata:STRING'),
  ];

  it.each([
    ['parentCompanyId:INT64,badge:INT64', 'companies', 'staff'],
    ['manager_badge:INT32,origin:STRING', 'staff', 'air_ports'],
    ['a:INT64,b:DATE', null, null],
  ])('joins %s to %s and %s', (columns, from_node, to_node) => {
    const { edge_definitions, warnings } = suggestDefinitions(nodes, [
      from('shop.companies', columns),
    ]);
    expect(edge_definitions).toMatchObject([{ type: 'companies_2', from_node, to_node }]);
    expect(warnings).toHaveLength(from_node ? 0 : 1);
  });
});
