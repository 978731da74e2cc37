import { TestWrapper } from '../../test/test-wrapper.js';

const ROWS = 4500;
const wrapper = new TestWrapper();

beforeAll(() =>
  wrapper.load([
    {
      name: 'Item',
      sql: `SELECT i AS id, (i / 4)::DOUBLE AS quarter, i % 2 = 0 AS even,
        CASE WHEN i % 7 > 0 THEN repeat('é"', CASE WHEN i = 2001 THEN 600 ELSE 1 END) END AS name,
        CASE WHEN i = 4321 THEN 9007199254740993 WHEN i % 9 > 0 THEN -i END AS big
        FROM range(${ROWS}) t(i)`,
      types: ['INT64', 'DOUBLE', 'BOOL', 'STRING', 'INT64'],
    },
  ]),
);
afterAll(() => wrapper.remove());

test('rows that need care keep their digits and their place among plain ones', async () => {
  const expected = Array.from({ length: ROWS }, (_, i) => {
    const quarter = Math.floor(i / 4) + ['.0', '.25', '.5', '.75'][i % 4];
    const name = i % 7 === 0 ? 'null' : `"${'é\\"'.repeat(i === 2001 ? 600 : 1)}"`;
    const narrow = i % 9 === 0 ? 'null' : `-${i}`;
    return `[${quarter},${i % 2 === 0},${name},${i === 4321 ? '9007199254740993' : narrow}]`;
  });
  const query = 'MATCH (n:Item) RETURN n.quarter, n.even, n.name, n.big ORDER BY n.id';
  expect(await wrapper.rowsText(query)).toBe(`[${expected.join(',')}]`);
});
