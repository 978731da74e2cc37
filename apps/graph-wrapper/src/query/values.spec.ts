import fc from 'fast-check';
import { sqlText, withDuckDb } from '../../test/snapshot.js';
import type { TableSource } from '../../test/snapshot.js';
import { TestWrapper } from '../../test/test-wrapper.js';

const [EVEN, ODD] = ['9007199254740992', '9007199254740993'];
const AT = '"1969-07-20T20:17:40.000001Z"';
const UUID = 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6';

const TABLES: TableSource[] = [
  {
    name: 'Order',
    sql: `FROM (VALUES (${EVEN}, NULL, ''), (${ODD}, TIMESTAMP '1969-07-20 20:17:40.000001', NULL))
      t(id, "end", "__proto__")`,
    types: ['INT64', 'TIMESTAMP', 'STRING'],
  },
  {
    name: 'Group',
    ends: ['Order', 'Order'],
    sql: `SELECT ${EVEN} AS a, ${ODD} AS b, -${ODD} AS "from", 'x' AS "to",
      TIMESTAMP '2024-02-29 23:59:59.999999' AS "größe"`,
    types: ['INT64', 'INT64', 'INT64', 'STRING', 'TIMESTAMP'],
  },
  {
    name: 'Item',
    sql: `SELECT 1::TINYINT AS id, 2.0::DOUBLE AS "unit price", 0.1::FLOAT AS f, 'NaN'::DOUBLE AS nan,
      DATE '1582-10-04' AS day, '\\x00\\xFF'::BLOB AS bytes, '${UUID}'::UUID AS uuid,
      '😀"\\' AS text, NULL::VARCHAR AS nothing, [${ODD}, NULL] AS list, 0.123456789::DOUBLE AS "end",
      MAP {'__proto__': ${ODD}} AS map,
      {'__proto__': ${ODD}, 'at': [TIMESTAMP '1969-07-20 20:17:40.000001']} AS struct`,
    types: [
      ...['INT8', 'DOUBLE', 'FLOAT', 'DOUBLE', 'DATE', 'BLOB', 'UUID', 'STRING', 'STRING'],
      ...['INT64[]', 'DOUBLE', 'MAP(STRING, INT64)', 'STRUCT(__proto__ INT64, at TIMESTAMP[])'],
    ],
  },
  {
    name: 'Odd',
    sql: `SELECT '' AS code, [{'unit price': ${ODD}, 'a, b': 1::SMALLINT}] AS lines`,
    types: ['STRING', 'STRUCT("unit price" INT64, "a, b" INT16)[]'],
  },
  {
    name: 'HAS',
    ends: ['Odd', 'Item'],
    sql: `SELECT '' AS "from", 1::BIGINT AS "to", {'price': ${ODD}} AS line`,
    types: ['STRING', 'INT64', 'STRUCT(price INT64)'],
  },
];

const MANY: TableSource[] = [
  { name: 'Many', sql: `SELECT ${EVEN} + i AS key FROM range(5000) t(i)`, types: ['INT64'] },
  {
    name: 'NEXT',
    ends: ['Many', 'Many'],
    sql: `SELECT ${EVEN} + i AS a, a + 1 AS b, a AS source FROM range(4999) t(i)`,
    types: ['INT64', 'INT64', 'INT64'],
  },
];

const EVEN_NODE = `{"_label":"Order","id":${EVEN},"end":null,"__proto__":""}`;
const ODD_NODE = `{"_label":"Order","id":${ODD},"end":${AT},"__proto__":null}`;
const REL = `{"_type":"Group","from":-${ODD},"to":"x","größe":"2024-02-29T23:59:59.999999Z"}`;
const ORDERS = 'MATCH (o:`Order`)';
const PAIR = 'MATCH p = (a:`Order`)-[r:`Group`]->(b:`Order`)';

const wrapper = new TestWrapper();
const withoutIds = (text: string) => text.replace(/"_(id|src|dst)":"\d+:\d+",/g, '');

beforeAll(async () =>
  expect(await wrapper.load([...TABLES, ...MANY])).toMatchObject({ kind: 'running' }),
);
afterAll(() => wrapper.remove());

test.each([
  [`${ORDERS} RETURN o.id, o.\`end\` ORDER BY o.id DESC`, `[[${ODD},${AT}],[${EVEN},null]]`],
  [`${ORDERS} RETURN o.id AS k ORDER BY k SKIP 1 LIMIT 1;`, `[[${ODD}]]`],
  [`${ORDERS}, (x:\`Order\`) RETURN DISTINCT o.id ORDER BY o.id`, `[[${EVEN}],[${ODD}]]`],
  [`${ORDERS} RETURN sum(o.id), max(o.id), min(o.\`end\`)`, `[[18014398509481985,${ODD},${AT}]]`],
  [`${ORDERS} RETURN o.id, count(*) AS n ORDER BY o.id`, `[[${EVEN},1],[${ODD},1]]`],
  [`${ORDERS} RETURN list_sort(collect(o.id))`, `[[[${EVEN},${ODD}]]]`],
  [
    `${ORDERS} WITH o.id AS k, o.\`end\` AS t RETURN * ORDER BY k`,
    `[[${EVEN},null],[${ODD},${AT}]]`,
  ],
  [`${PAIR} RETURN a.*, b.*, b.id`, `[[${EVEN},null,"",${ODD},${AT},null,${ODD}]]`],
  [`${PAIR} RETURN b.id UNION RETURN ${ODD}`, `[[${ODD}]]`],
  [`${PAIR} RETURN b.* UNION ${PAIR} WITH b AS c RETURN c.*`, `[[${ODD},${AT},null]]`],
  [`${PAIR} RETURN a.id AS x, b.id AS x, 'c' AS x`, `[[${EVEN},${ODD},"c"]]`],
  [`RETURN 1 AS x, 2 AS x UNION ALL RETURN 1 AS x, 2 AS x`, '[[1,2],[1,2]]'],
  [`${PAIR} RETURN a, r, b`, `[[${EVEN_NODE},${REL},${ODD_NODE}]]`],
  [`${PAIR} RETURN p`, `[[{"_nodes":[${EVEN_NODE},${ODD_NODE}],"_rels":[${REL}]}]]`],
  [
    'MATCH p = (:`Order`)<-[*1..2]-() RETURN nodes(p), rels(p)',
    `[[[${ODD_NODE},${EVEN_NODE}],[${REL}]]]`,
  ],
  [`${PAIR} RETURN collect({n: b, k: b.id})`, `[[[{"n":${ODD_NODE},"k":${ODD}}]]]`],
  [`MATCH (n) WHERE label(n) = 'Order' RETURN n ORDER BY n.id`, `[[${EVEN_NODE}],[${ODD_NODE}]]`],
  ['MATCH (i:Item) OPTIONAL MATCH p = (i)-[r]->(n) RETURN n, r, p', '[[null,null,null]]'],
  ['MATCH (i:Item) RETURN i.`unit price`, i.f, i.nan, 1e21, -0.5', '[[2.0,0.1,null,1e+21,-0.5]]'],
  ['MATCH (i:Item) RETURN i.day, i.bytes, i.uuid', `[["1582-10-04","AP8=","${UUID}"]]`],
  ['MATCH (i:Item) RETURN i.text, i.nothing, i.list', `[["😀\\"\\\\",null,[${ODD},null]]]`],
  [
    'MATCH (i:Item) RETURN i.map, i.struct',
    `[[{"__proto__":${ODD}},{"__proto__":${ODD},"at":[${AT}]}]]`,
  ],
  ['MATCH (i:Item) RETURN i.struct.*', `[[${ODD},[${AT}]]]`],
  [
    'MATCH (o:Odd)-[h]->() RETURN o.code, o.lines, h.line',
    `[["",[{"unit price":${ODD},"a, b":1}],{"price":${ODD}}]]`,
  ],
  [
    'MATCH (o:Odd) RETURN o',
    `[[{"_label":"Odd","code":"","lines":[{"unit price":${ODD},"a, b":1}]}]]`,
  ],
  ["RETURN CAST('12345678901234567890.123' AS DECIMAL(30, 3))", '[[12345678901234567890.123]]'],
  [
    "RETURN CAST('2020-01-01T00:00:00.5+02:00' AS TIMESTAMP_TZ)",
    '[["2019-12-31T22:00:00.500000Z"]]',
  ],
  ["RETURN interval('2 days 90 minutes'), interval('0 seconds')", '[["P2DT1H30M","PT0S"]]'],
])('%s', async (query, expected) => {
  expect(withoutIds(await wrapper.rowsText(query))).toBe(expected);
});

test('nested values stay with their rows across the engine’s vectors', async () => {
  const text = await wrapper.rowsText(
    `UNWIND range(1, 5000) AS i WITH i % 2 AS odd, {\`a b\`: ${EVEN} + i, i: i} AS item
     RETURN odd, collect(item)`,
  );
  const pairs = [...text.matchAll(/"a b":(\d+),"i":(\d+)/g)];
  expect(pairs).toHaveLength(5000);
  expect(pairs.filter(([, big, i]) => BigInt(big) - BigInt(i) !== BigInt(EVEN))).toEqual([]);
});

test('text that looks like the engine’s own punctuation does not disturb exact values', async () => {
  const pieces = fc.constantFrom(
    ',',
    ', ',
    '[',
    ']',
    '{',
    '}',
    ': ',
    '=',
    "'",
    '"',
    '\\',
    ' ',
    ODD,
    '😀',
  );
  const text = fc.string({ unit: pieces, maxLength: 4 });
  const item = fc.record({
    s: text,
    k: fc.bigInt(-(2n ** 63n) + 1n, 2n ** 63n - 1n),
    l: fc.array(text, { minLength: 1 }),
  });
  const property = fc.asyncProperty(fc.array(item, { minLength: 1 }), async (items) => {
    const json = items.map(
      ({ s, k, l }) => `{"s":${JSON.stringify(s)},"k":${k},"l":${JSON.stringify(l)}}`,
    );
    expect(await wrapper.rowsText('RETURN $v', `{"v":[${json}]}`)).toBe(`[[[${json}]]]`);
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test('a value is exact beside any kind of node or relationship', async () => {
  const text = await wrapper.rowsText(
    `${PAIR}, (n:\`Order\`:Item:Odd) OPTIONAL MATCH (n)-[e]->(m)
     RETURN [{r: r, n: n, e: e, m: m, id: id(n), big: ${ODD} + 2}]`,
  );
  expect(text.match(/"big":9007199254740995/g)).toHaveLength(4);
});

test('a property that labels type differently keeps its own type in each node', async () => {
  const [[item]] = await wrapper.rows("MATCH (n) WHERE label(n) = 'Item' RETURN n");
  expect(item).toMatchObject({ id: 1, end: 0.123456789 });
});

test('each of many nodes and relationships gets its own exact values', async () => {
  const text = await wrapper.rowsText('MATCH (a:Many)-[r]->() RETURN a, r ORDER BY a.key');
  const found = [...text.matchAll(/"(?:key|source)":(\d+)/g)].map(([, digits]) => digits);
  const expected = Array.from({ length: 4999 }, (_, i) => String(BigInt(EVEN) + BigInt(i)));
  expect(found).toEqual(expected.flatMap((key) => [key, key]));
});

test('a relationship points at the ids of its nodes', async () => {
  const [[a, r, b]] = await wrapper.rows(`${PAIR} RETURN a, r, b`);
  expect([r._src, r._dst]).toEqual([a._id, b._id]);
  expect(new Set([a._id, r._id, b._id]).size).toBe(3);
});

test('columns have their names and types', async () => {
  const { body } = await wrapper.query(
    `${PAIR}, (i:Item) RETURN a, r, p, i.\`unit price\`, i.list AS __proto__, i.map, count(*),
     interval('1 day') AS whole, interval('1 month 3 microseconds') AS part`,
  );
  expect(body.columns.join()).toBe('a,r,p,i.unit price,__proto__,i.map,count(*),whole,part');
  expect(body.column_types.join()).toBe(
    'NODE,REL,PATH,DOUBLE,LIST<INT64>,MAP(STRING, INT64),INT64,INTERVAL,STRING',
  );
  expect(body.rows[0].at(-1)).toBe('P1MT0.000003S');
});

test.each(['RETURN map([0.123456789], [1])', `${PAIR} RETURN {path: p, key: b.id}`])(
  '%s cannot be exact, and is refused',
  async (query) => {
    const { status, body } = await wrapper.query(query);
    expect([status, body.error.code]).toEqual([400, 'RYUGRAPH_ERROR']);
    expect(body.error.message).toContain('cannot be returned exactly');
  },
);

describe('parameters', () => {
  test.each([
    ODD,
    '-9223372036854775808',
    '2.0',
    '1e+300',
    '0.1',
    'null',
    '[]',
    `[1,${ODD}]`,
    '[1.0,2.5]',
    '[[],[1]]',
    `["it's \\\\ \\n é",null]`,
    '[{"v":1.0},{"v":1.5}]',
    '[{"a":1,"b":"x"},{"a":2,"b":"y"}]',
    `{"__proto__":${ODD},"a b":[]}`,
    '{"__proto__":1,"constructor":true}',
  ])('%s comes back as it went in', async (value) => {
    expect(await wrapper.rowsText('RETURN $v', `{"v":${value}}`)).toBe(`[[${value}]]`);
  });

  test('a key past 2^53 finds its own node', async () => {
    const find = (where: string, parameters: string) =>
      wrapper.rowsText(`${ORDERS} WHERE ${where} RETURN o.id`, parameters);
    expect(await find('o.id = $k', `{"k":${ODD}}`)).toBe(`[[${ODD}]]`);
    expect(await find('o.id IN $k', `{"k":[5,${EVEN}]}`)).toBe(`[[${EVEN}]]`);
    expect(await find('o.id IN $k', '{"k":[]}')).toBe('[]');
    expect(await find('o.`end` = timestamp($t)', `{"t":${AT}}`)).toBe(`[[${ODD}]]`);
  });

  test('may have any name', async () => {
    const parameters = '{"__proto__":1,"constructor":2,"a b":3,"unused":{}}';
    const query = "RETURN $__proto__, $constructor, $`a b`, '$text'";
    expect(await wrapper.rowsText(query, parameters)).toBe('[[1,2,3,"$text"]]');
  });

  test.each([
    ['{}', '$v has no value'],
    [`{"v":[0.5,${ODD}]}`, 'would be rounded'],
    ['{"v":"\\ud800"}', 'surrogate'],
    ['{"v":1e999}', 'too large'],
  ])('%s is refused', async (parameters, message) => {
    await expect(wrapper.rowsText('RETURN $v', parameters)).rejects.toThrow(message);
  });
});

describe('as Parquet', () => {
  async function read(query: string, select: string): Promise<unknown> {
    const file = await wrapper.parquet(query);
    const sql = `SELECT ${select} FROM read_parquet(${sqlText(file)})`;
    return withDuckDb(async (db) => (await db.runAndReadAll(sql)).getRowsJson());
  }

  test('a table comes back equal to its source, in values and types', async () => {
    const names = [
      'id',
      'unit price',
      'f',
      'nan',
      'day',
      'bytes',
      'uuid',
      'text',
      'nothing',
      'list',
      'map',
      'struct',
    ];
    const query = `MATCH (i:Item) RETURN ${names.map((n) => `i.\`${n}\` AS \`${n}\``)}`;
    const select = names.map((name) => `"${name}", typeof("${name}")`).join();
    const source = await withDuckDb((db) =>
      db.runAndReadAll(`SELECT ${select} FROM (${TABLES[2].sql})`),
    );
    expect(await read(query, select)).toEqual(source.getRowsJson());
  });

  test('sums, decimals, nodes and order are kept', async () => {
    const query = `${ORDERS} RETURN o, sum(o.id) AS s,
      CAST('12345678901234567890.123' AS DECIMAL(30, 3)) AS d ORDER BY s DESC`;
    expect(await read(query, "o->>'id', s, typeof(s), d")).toEqual([
      [ODD, ODD, 'BIGINT', '12345678901234567890.123'],
      [EVEN, EVEN, 'BIGINT', '12345678901234567890.123'],
    ]);
  });

  test('no rows, and two columns of one name, are a valid file', async () => {
    expect(await read(`${ORDERS} WHERE o.id = 0 RETURN o.id`, 'count(*)')).toEqual([['0']]);
    expect(await read("RETURN 'a' AS x, 'b' AS x", '*')).toEqual([['a', 'b']]);
  });
});

describe('a time written with an offset', () => {
  const ZONED = '1969-07-20T22:17:40.000001+02:00';
  const parameters = `{"t":"${ZONED}"}`;

  test.each([
    'timestamp($t)',
    `TIMESTAMP(timestamp('${ZONED}'))`,
    'CAST($t + "" AS timestamp)',
    `CAST($t, 'TIMESTAMP')`,
  ])('is converted to UTC by %s', async (expression) => {
    expect(await wrapper.rowsText(`RETURN ${expression}`, parameters)).toBe(`[[${AT}]]`);
  });

  test.each([
    `${ORDERS} WHERE o.\`end\` = $t`,
    `${ORDERS} WHERE '${ZONED}' <= o.\`end\``,
    'MATCH (o:`Order` {`end`: $t})',
  ])('finds its moment in %s', async (match) => {
    expect(await wrapper.rowsText(`${match} RETURN o.id`, parameters)).toBe(`[[${ODD}]]`);
  });

  test('stays as it is where it is text', async () => {
    expect(await wrapper.rowsText('RETURN $t', parameters)).toBe(`[["${ZONED}"]]`);
  });
});
