import { TestWrapper } from '../../../test/test-wrapper.js';

const wrapper = new TestWrapper();
const UNWOUND = 'MATCH (p:P) WITH collect(p) AS ps UNWIND ps AS n';

// `id` and `at` differ in type between the labels, and `w` between the edge types.
beforeAll(async () => {
  const report = await wrapper.load([
    {
      name: 'P',
      sql: `SELECT i AS id, TIMESTAMP '2024-01-01' AS at FROM range(12) t(i)`,
      types: ['INT64', 'TIMESTAMP'],
    },
    { name: 'C', sql: `SELECT 'k' AS id, 'home' AS at`, types: ['STRING', 'STRING'] },
    {
      name: 'K',
      ends: ['P', 'P'],
      sql: 'SELECT 0::BIGINT AS a, i AS b, i AS w FROM range(1, 12) t(i)',
      types: ['INT64', 'INT64', 'INT64'],
    },
    {
      name: 'W',
      ends: ['P', 'C'],
      sql: `SELECT 1::BIGINT AS a, 'k' AS b, 0.5::DOUBLE AS w`,
      types: ['INT64', 'STRING', 'DOUBLE'],
    },
  ]);
  expect(report).toMatchObject({ kind: 'running' });
});
afterAll(() => wrapper.remove());

test.each([
  ['MATCH (p:P)-[:K]->(o) RETURN max(o.id), count(DISTINCT o.id)', [[11, 11]]],
  ['MATCH (o)<-[:K]-() WITH o AS q RETURN max(q.id)', [[11]]],
  ['MATCH (a)-[:W]->(b {id: "k"}) RETURN a.id, b.at', [[1, 'home']]],
  ['MATCH (:P)-[e]->(:P) RETURN sum(e.w)', [[66]]],
  ['MATCH (c:C)--(p) RETURN p.id', [[1]]],
  ['MATCH (:P {id: 0})-[:K*1..2]->(o) RETURN min(o.id)', [[1]]],
  [`MATCH x=(:P)-[:K]->({id: 7}) RETURN properties(nodes(x), 'id')`, [[[0, 7]]]],
  ['MATCH (p:P) WITH collect(p) AS ps UNWIND ps AS n RETURN max(n.id)', [[11]]],
  ['MATCH (n) RETURN count(DISTINCT n.id)', [[13]]],
  ['MATCH (n:C) WITH n.id AS k MATCH (n)-[:K]->() RETURN DISTINCT k, n.id', [['k', 0]]],
  ['MATCH (p:P) OPTIONAL MATCH (p)-[:W]->(c) RETURN count(*), min(c.id)', [[12, 'k']]],
  ['MATCH (p:P) WHERE NOT (p)<-[:K]-() RETURN p.id', [[0]]],
  ['MATCH (p:P {id: 3}) OPTIONAL MATCH (p)-[r:K*1..2]->(:P) RETURN r IS NULL', [[true]]],
  ['MATCH (p:P {id: 3}) OPTIONAL MATCH x=(p)-[:K]->(:P) RETURN x', [[null]]],
  ['MATCH ()-[e:W {w: 0.5}]->() RETURN count(*)', [[1]]],
  ['MATCH (c:C) MATCH (c)-[:K]->() RETURN count(*)', [[0]]],
  ['MATCH (n) WHERE EXISTS { MATCH (n)-[:K]->() } RETURN count(*)', [[1]]],
  ['MATCH (c:C) OPTIONAL MATCH (c)-[r]->() RETURN count(*), count(r)', [[1, 0]]],
  ['MATCH (c:C) WHERE (c)-[:K|W]->() OR (c)-[:K*1..2]->() RETURN count(*)', [[0]]],
  ['MATCH (n) MATCH (n:C) RETURN count(*)', [[1]]],
  ['MATCH (p:P) OPTIONAL MATCH (p:P)-[:W]->(c) RETURN count(*), count(c)', [[12, 1]]],
  [
    `MATCH (p:P) WHERE EXISTS { MATCH (p)-[:W]->(x) } AND EXISTS { MATCH (p)<-[:K]-(x) } RETURN p.id`,
    [[1]],
  ],
  [`${UNWOUND} WITH n.id AS k MATCH (m:P {id: k})-[:K]->() RETURN count(*)`, [[11]]],
  [`${UNWOUND} MATCH (n)-[:K]->() RETURN count(*)`, [[11]]],
  ['UNWIND [1] AS n WITH n RETURN 2, (n)', [[2, 1]]],
])('answers %s', async (query, rows) => {
  expect(await wrapper.rows(query)).toEqual(rows);
});

test('returns whole elements and paths with their own types', async () => {
  const [[path]] = await wrapper.rows('MATCH x=(:P)-[:K]->({id: 2}) RETURN x');
  expect(path._nodes).toMatchObject([{ id: 0, at: '2024-01-01T00:00:00Z' }, { id: 2 }]);
  const ends = await wrapper.rows('MATCH (:P)-[e]->(o) RETURN e, o');
  expect(ends.map(([e, o]) => `${e.w} ${o.id}`).sort()).toEqual(
    ['0.5 k', ...Array.from({ length: 11 }, (_, i) => `${i + 1} ${i + 1}`)].sort(),
  );
});

test.each([
  ['MATCH (:P)-[]->(o) RETURN o.id', /id is .*INT64 on P/],
  ['MATCH (:P)-[]->(o) RETURN o.*', /The property (id|at) is/],
  ['MATCH (:P)-[e]->() RETURN e.w', /DOUBLE on W/],
  ['MATCH (n) RETURN n.at', /TIMESTAMP on P/],
  ['MATCH (n) MATCH (n)-[:K]->() RETURN n.id', /Name one label/],
  [`MATCH x=(:P)-[:W]->(:C) RETURN properties(nodes(x), 'id')`, /STRING on C/],
  ['MATCH x=(:P)-[*1..2]->(:P) UNWIND nodes(x) AS n RETURN n.id', /STRING on C/],
  ['MATCH (p:P) OPTIONAL MATCH x=(p)-[:K]->(:P) RETURN x IS NULL', /use r IS NULL/],
  ['MATCH (p:P) OPTIONAL MATCH x=(p)-[:K*1..2]->(:P) RETURN x', /use r IS NULL/],
  ['MATCH (p:P {id: 2.6}) RETURN p.id', /round this fraction/],
  ['MATCH (c:C) WHERE EXISTS { MATCH (c)-[:K]->() } RETURN count(*)', /can never match/],
  ['MATCH (c:C) WITH c AS d WHERE NOT (d)-[:K]->(:P) RETURN count(*)', /can never match/],
  ['MATCH (p:P) RETURN COUNT { MATCH (p)<-[:W]-() }', /can never match/],
  ['MATCH (p:P) OPTIONAL MATCH (p)-[:K]->(c:C) RETURN count(c)', /can never match/],
  ['MATCH (n) MATCH ()-[:W]->(n) WHERE (n)-[:K]->() RETURN count(*)', /can never match/],
  ['MATCH (n:C) MATCH (n:P) RETURN count(*)', /other labels on a node/],
  ['MATCH (n) OPTIONAL MATCH (n:P)-[:K]->() RETURN count(*)', /other labels on a node/],
  [`${UNWOUND} WITH n MATCH (n)-[:K]->() RETURN count(*)`, /Pass on its key/],
  [`${UNWOUND} MATCH (n) WITH n WHERE (n)-[:K]->() RETURN count(*)`, /Pass on its key/],
])('refuses %s', async (query, message) => {
  const { status, body } = await wrapper.query(query);
  expect([status, body.error?.message]).toEqual([400, expect.stringMatching(message)]);
});

describe('objects in a list parameter', () => {
  test.each([
    ['[{"a":1,"b":2},{"b":3,"a":4}]', '[{"a":1,"b":2},{"a":4,"b":3}]'],
    ['[{"a":null},{"a":1},{"a":2.5}]', '[{"a":null},{"a":1.0},{"a":2.5}]'],
    ['[{"a":1},{"b":"x"}]', '[{"a":1,"b":null},{"a":null,"b":"x"}]'],
    ['[[{"a":1,"b":2}],[{"b":3,"a":4}]]', '[[{"a":1,"b":2}],[{"a":4,"b":3}]]'],
  ])('keep their fields: %s', async (sent, returned) => {
    expect(await wrapper.rowsText('RETURN $v', `{"v":${sent}}`)).toBe(`[[${returned}]]`);
  });

  test('are refused if they mix types', async () => {
    const { body } = await wrapper.query('RETURN $v', {
      parameters: { v: [{ a: 1 }, { a: 'x' }] },
    });
    expect(body.error.message).toContain('$v mixes numbers and text');
  });
});
