// The plan of a key lookup is kept, so each test asks the same query again and again.
import { TestWrapper } from '../../test/test-wrapper.js';

const ITEMS = 3000;
const nameOf = (id: number) => (id % 5 === 0 ? null : `a name too long to be held inline, ${id}`);
const wrapper = new TestWrapper();

beforeAll(() =>
  wrapper.load([
    {
      name: 'Item',
      sql: `SELECT i AS id, CASE WHEN i % 5 > 0 THEN 'a name too long to be held inline, ' || i END AS name,
        range(i % 4) AS list, CASE WHEN i = 7 THEN 9007199254740993 ELSE i END AS big
        FROM range(${ITEMS}) t(i)`,
      types: ['INT64', 'STRING', 'INT64[]', 'INT64'],
    },
    {
      name: 'Tag',
      sql: `SELECT 't' || i AS tag, i FROM range(9) t(i)`,
      types: ['STRING', 'INT64'],
    },
    {
      name: 'NEXT',
      ends: ['Item', 'Item'],
      sql: 'SELECT 1::BIGINT AS f, 2::BIGINT AS t',
      types: ['INT64', 'INT64'],
    },
  ]),
);
afterAll(() => wrapper.remove());

test.each([
  'MATCH (n:Item {id: $id}) RETURN n.name, n.list',
  'MATCH (n:Item) WHERE n.id = $id RETURN n.name AS name, n.list',
])('each run of %s has its own answer', async (query) => {
  const ids = [1, 5, 2999, ITEMS, 3, -1, 0, 2 ** 40, 2047, 2048, 127, 128, 1];
  const expected = ids.map((id) =>
    id >= 0 && id < ITEMS ? [[nameOf(id), [0, 1, 2].slice(0, id % 4)]] : [],
  );
  const inTurn = [];
  for (const id of ids) inTurn.push(await wrapper.rows(query, { id }));
  expect(inTurn).toEqual(expected);
  expect(await Promise.all(ids.map((id) => wrapper.rows(query, { id })))).toEqual(expected);
});

test('finds by a key of text, and by none', async () => {
  const found = [];
  for (const tag of ['t1', 't8', '', null, 't'.repeat(99), 't2']) {
    found.push(await wrapper.rows('MATCH (t:Tag {tag: $tag}) RETURN t.i', { tag }));
  }
  expect(found).toEqual([[[1]], [[8]], [], [], [], [[2]]]);
});

test('a wide integer stays exact between narrow ones', async () => {
  const texts = [];
  for (const id of [6, 7, 8, 7]) {
    texts.push(await wrapper.rowsText('MATCH (n:Item {id: $id}) RETURN n.big', `{"id":${id}}`));
  }
  expect(texts).toEqual(['[[6]]', '[[9007199254740993]]', '[[8]]', '[[9007199254740993]]']);
});

test('a whole node shows each write at once', async () => {
  const node = async (id: number) =>
    (await wrapper.rows('MATCH (n:Item {id: $id}) RETURN n', { id }))[0][0];
  const write = (name: string, request = {}) =>
    wrapper.complete(name, { node_label: 'Item', result_property: 'v', ...request });

  expect(await node(1)).not.toHaveProperty('v');
  await write('wcc');
  expect((await node(1)).v).toBe((await node(2)).v);
  expect((await node(1)).v).not.toBe((await node(3)).v);
  await write('pagerank');
  expect((await node(2)).v).toBeGreaterThan((await node(1)).v);
  expect((await node(2)).v).toBeLessThan(1);
  for (const dimensions of [4, 2]) {
    await write('fastrp', { parameters: { embedding_dimension: dimensions } });
    for (const id of [1, 2]) {
      expect(await node(id)).toMatchObject({
        name: nameOf(id),
        v: Array(dimensions).fill(expect.any(Number)),
      });
    }
  }
});
