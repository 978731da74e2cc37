import fc from 'fast-check';
import { useFalkorDb } from '../../test/engine.js';
import { sqlText, withDuckDb } from '../../test/snapshot.js';
import type { TableSource } from '../../test/snapshot.js';
import { TestWrapper } from '../../test/test-wrapper.js';

await useFalkorDb();

const ODD = '9007199254740993';
const THIRD = '0.3333333333333333';
const UUID = '550e8400-e29b-41d4-a716-446655440000';

/** Name, type, SQL, the type that FalkorDB holds, and the JSON that comes back. */
const PROPERTIES = [
  ['id', 'INT64', ODD, 'INT64', ODD],
  ['tiny', 'INT8', '(-128)::TINYINT', 'INT64', '-128'],
  ['flag', 'BOOL', 'false', 'BOOL', 'false'],
  ['single', 'FLOAT', '0.1::FLOAT', 'DOUBLE', '0.10000000149011612'],
  ['third', 'DOUBLE', '1 / 3', 'DOUBLE', THIRD],
  ['unit price', 'STRING', `'é😀"\\'`, 'STRING', '"é😀\\"\\\\"'],
  [
    'list',
    'LIST<LIST<DOUBLE>>',
    '[[1 / 3, NULL], []]',
    'LIST<LIST<DOUBLE>>',
    `[[${THIRD},null],[]]`,
  ],
  ['day', 'DATE', "DATE '0987-07-20'", 'STRING', '"0987-07-20"'],
  [
    'at',
    'TIMESTAMP',
    "TIMESTAMP '1969-07-20 20:17:40.000001'",
    'STRING',
    '"1969-07-20T20:17:40.000001Z"',
  ],
  ['uuid', 'UUID', `'${UUID}'::UUID`, 'STRING', `"${UUID}"`],
  ['bytes', 'LIST<BLOB>', "['\\x00\\xFF'::BLOB]", 'LIST<STRING>', '["AP8="]'],
  [
    'nested',
    'STRUCT<n INT64, m MAP<DATE, LIST<DOUBLE>>>',
    `{n: ${ODD}, m: MAP {DATE '2020-01-02': [1 / 3]}}`,
    'STRING',
    JSON.stringify(`{"n":${ODD},"m":{"2020-01-02":[${THIRD}]}}`),
  ],
];

const TABLES: TableSource[] = [
  {
    name: 'Thing',
    sql: `SELECT ${PROPERTIES.map(([name, , sql]) => `${sql} AS "${name}"`)}
      UNION ALL BY NAME SELECT ${ODD} - 1 AS id`,
    types: PROPERTIES.map(([, type]) => type),
  },
  { name: 'Word', sql: "SELECT unnest(['a', 'A', ' a', 'a ', '']) AS text", types: ['STRING'] },
  { name: 'Number', sql: 'SELECT range - 5 AS n FROM range(20000)', types: ['INT64'] },
  {
    name: 'NEAR',
    ends: ['Word', 'Word'],
    sql: "FROM (VALUES ('a', 'A', 1 / 3), ('a', 'A', NULL), ('A', '', 2.0)) t(a, b, w)",
    types: ['STRING', 'STRING', 'DOUBLE'],
  },
];

const wrapper = new TestWrapper();
let report;
beforeAll(async () => (report = await wrapper.load(TABLES)));
afterAll(() => wrapper.remove());

describe('properties', () => {
  test.each(PROPERTIES)('%s, a %s, loses nothing', async (name, _type, _sql, held, json) => {
    const query = `MATCH (t:Thing) RETURN t.\`${name}\` ORDER BY t.id DESC`;
    const other = name === 'id' ? '9007199254740992' : 'null';
    expect(await wrapper.rowsText(query)).toBe(`[[${json}],[${other}]]`);
    expect((await wrapper.query(query)).body.column_types).toEqual([held]);
    const { body } = await wrapper.call('GET', '/schema');
    expect(body.node_tables[0].properties[name]).toBe(held);
  });

  test('that are held as text each have a warning', () => {
    const warned = report.body.warnings.map((text) => /Thing: (\w+) is .* as text/.exec(text)?.[1]);
    expect(warned).toEqual(['day', 'at', 'uuid', 'bytes', 'nested']);
  });

  test('are as exact within nodes, edges and paths', async () => {
    const fields = PROPERTIES.map(([name, , , , json]) => `"${name}":${json}`);
    expect(await wrapper.rowsText(`MATCH (t:Thing) WHERE t.id > ${ODD} - 1 RETURN t`)).toBe(
      `[[{"_id":"0:0","_label":"Thing",${fields}}]]`,
    );
    const edge = { _id: expect.any(String), _type: 'NEAR', _src: '1:0', _dst: '1:1', w: 1 / 3 };
    const nodes = ['a', 'A'].map((text, place) => ({ _id: `1:${place}`, _label: 'Word', text }));
    expect(
      await wrapper.rows('MATCH p = ()-[e:NEAR]->() WHERE e.w < 1 RETURN p, {e: [e]}'),
    ).toEqual([[{ _nodes: nodes, _rels: [edge] }, { e: [edge] }]]);
  });

  test('that the engine would order wrongly each have a warning', async () => {
    const other = new TestWrapper();
    const sql = `FROM (VALUES (0, -1, 'NaN'::DOUBLE, 'inf'::DOUBLE),
      (9223372036854775807, 9223372036854775807, 1, NULL)) t(id, hash, ratio, cost)`;
    const { body } = await other
      .load([{ name: 'N', sql, types: ['INT64', 'INT64', 'DOUBLE', 'DOUBLE'] }])
      .finally(() => other.remove());
    expect(body.warnings).toEqual([
      expect.stringContaining('N: hash has integers 2^63 or more apart'),
      expect.stringContaining('N: ratio holds NaN'),
    ]);
  });

  test('with a NUL character fail the load, which names the column', async () => {
    const other = new TestWrapper();
    const sql = "SELECT 1 AS id, ['a' || chr(0) || 'b'] AS notes";
    const { body } = await other
      .load([{ name: 'N', sql, types: ['INT32', 'LIST<STRING>'] }])
      .finally(() => other.remove());
    expect(body.error_message).toMatch(/N: notes holds a NUL character.*Replace/);
  });
});

describe('parameters', () => {
  test('of any JSON come back as they were sent', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'"\'\\`$ \n\r\t=,]}/*nu0é😀\x01') });
    const key = fc.string({ unit: fc.constantFrom(...'"\' :}aé1'), minLength: 1 });
    const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(text, fc.boolean(), fc.constant(null), fc.maxSafeInteger()),
        double.filter((number) => Math.abs(number) < 2 ** 53 || Math.abs(number) >= 1e21),
        fc.array(tie('value')),
        fc.dictionary(key, tie('value')),
      ),
    }));
    const values = fc.sample(value, { numRuns: 500, seed: 1 });
    const rows = await wrapper.rows('UNWIND $`é` AS value RETURN [value]', { é: values });
    expect(rows.map(([[item]]) => item)).toEqual(values);
  });

  test('keep every digit, and their type', async () => {
    const sent = `[${ODD},-9223372036854775808,2.0,-0.0,5e-324,1.7976931348623157e+308,"2"]`;
    expect(await wrapper.rowsText('RETURN $1', `{"1":${sent}}`)).toBe(`[[${sent}]]`);
  });

  test.each([
    ['{}', 'has no value'],
    ['{"a":"\\u0000"}', 'NUL'],
    ['{"a":"\\ud800"}', 'surrogate'],
    ['{"a":9223372036854775808}', '64 bits'],
    ['{"a":{"`":1}}', 'backtick'],
  ])('%s are refused', async (parameters, message) => {
    await expect(wrapper.rowsText('RETURN $a', parameters)).rejects.toThrow(message);
  });
});

describe('queries', () => {
  test.each([
    ['RETURN 0.1 + 0.2, 1.0 / 0', '[[0.30000000000000004,null]]', 'DOUBLE,DOUBLE'],
    ['UNWIND [1, 0.5] AS x RETURN x', '[[1.0],[0.5]]', 'DOUBLE'],
    [`UNWIND [${ODD}, 0.5] AS x RETURN x`, `[[${ODD}],[0.5]]`, 'ANY'],
    ['RETURN true, null, 1 AS `a b`', '[[true,null,1]]', 'BOOL,STRING,INT64'],
    ['RETURN 1.0 / 3 AS x UNION RETURN 1.0 / 3 AS x', `[[${THIRD}]]`, 'DOUBLE'],
    [
      "RETURN date('2020-01-02'), localdatetime('2020-01-02T03:04:05'), localtime('03:04:05'), duration('P1M2D')",
      '[["2020-01-02","2020-01-02T03:04:05Z","03:04:05","P1M2D"]]',
      'DATE,TIMESTAMP,STRING,STRING',
    ],
    ['MATCH (:Word)-[:NEAR]->() RETURN count(*)', '[[3]]', 'INT64'],
    ['MATCH (a:Word), (a)-->()-->(c) RETURN c.text', '[[""],[""]]', 'STRING'],
    ["MATCH (b {text: 'A'}) OPTIONAL MATCH (b)<--(a) RETURN count(a)", '[[2]]', 'INT64'],
    ["MATCH (w:Word {text: 'a'}) RETURN count(w)", '[[1]]', 'INT64'],
    [
      'MATCH (x:Number) WHERE x.n > -4.5 AND x.n <= -3 RETURN x.n ORDER BY x.n',
      '[[-4],[-3]]',
      'INT64',
    ],
    ["MATCH (x:Number) WHERE x.n IN [0, '1', 2.0] RETURN x.n ORDER BY x.n", '[[0],[2]]', 'INT64'],
    ['WITH 1 AS x RETURN x UNION ALL WITH 2 AS x RETURN x', '[[1],[2]]', 'INT64'],
    ["MATCH (t:Thing) WHERE t.day < '1000-01-01' RETURN count(t)", '[[1]]', 'INT64'],
    ["WITH {day: 2} AS m RETURN m.day = date('2020-01-02').day", '[[true]]', 'BOOL'],
    ['CALL db.relationshipTypes()', '[["NEAR"]]', 'STRING'],
  ])('%s', async (query, rows, types) => {
    expect(await wrapper.rowsText(query)).toBe(rows);
    expect((await wrapper.query(query)).body.column_types.join()).toBe(types);
  });

  test('name their columns as written, and show no variable of ours', async () => {
    const { body } = await wrapper.query(
      'MATCH (b)-[:NEAR]->(a) RETURN *, a.`text`, 1 +  1 LIMIT 1',
    );
    expect(body).toMatchObject({ columns: ['a', 'b', 'a.text', '1 +  1'] });
  });

  test('have no hidden limit on rows', async () => {
    const { body } = await wrapper.query('MATCH (x:Number) RETURN x.n / 7.0 ORDER BY x.n');
    expect(body.rows.flat()).toEqual(Array.from({ length: 20000 }, (_, n) => (n - 5) / 7));
  });

  test('are explained without being run', async () => {
    const [[plan]] = await wrapper.rows('EXPLAIN MATCH (w:Word) RETURN $x / 0', { x: 1 });
    expect(plan).toContain('Node By Label Scan');
  });

  test.each([
    ["WITH 1 AS x LOAD CSV FROM 'file://catalog.json' AS row RETURN row", 'LOAD is not allowed'],
    ['CALL { CREATE (:Word) } RETURN 1', 'read-only'],
    ['MATCH ()-[:NEAR|near]->() RETURN 1', 'near does not exist'],
    ['MATCH (a)-->(b) RETURN DISTINCT *', 'List the variables'],
    ["RETURN [duration('P1D')]", 'Use toString'],
    ['RETURN {__proto__: 1.0 / 3}', 'only 15 digits'],
    ["MATCH (t:Thing) WHERE t.day >= date('2020-01-05') RETURN 1", 'holds day as text'],
    ["MATCH (t:Thing) RETURN localdatetime(trim('2020')) <> t.`at`", 'holds at as text'],
    ['MATCH (t:Thing) RETURN t.größe', 'in backticks'],
    ['RETURN nothing', "'nothing' not defined"],
  ])('refuse %s', async (query, message) => {
    const { status, body } = await wrapper.query(query);
    expect([status, body.error.message]).toEqual([400, expect.stringContaining(message)]);
  });

  test('come as Parquet', async () => {
    const file = await wrapper.parquet(
      `MATCH (w:Word {text: 'a'}) UNWIND [1, 'x'] AS mixed
       RETURN ${ODD} AS big, [1.0 / 3, 0.0 / 0] AS list, {d: date('2020-01-02')} AS s, w, mixed`,
    );
    const sql = `SELECT big, list, s.d::VARCHAR, typeof(s.d), w ->> 'text', mixed FROM read_parquet(${sqlText(file)})`;
    const rows = await withDuckDb(async (db) => (await db.runAndReadAll(sql)).getRowsJS());
    const common = [BigInt(ODD), [1 / 3, NaN], '2020-01-02', 'DATE', 'a'];
    expect(rows).toEqual([
      [...common, '1'],
      [...common, '"x"'],
    ]);
  });
});
