import { pictureOf } from './picture.js';

const ann = { _id: '0:0', _label: 'Person', id: 9007199254740993n, name: 'Ann', tags: [2n ** 60n] };
const bob = { _id: '0:1', _label: 'Person', id: 2, name: 'Bob', tags: null };
const knows = { _id: '1:0', _type: 'KNOWS', _src: '0:0', _dst: '0:1' };
const people = { columns: ['a', 'p'], rows: [[ann, [{ _nodes: [ann, bob], _rels: [knows] }]]] };

test('finds each element once, and keeps large integers exact', async () => {
  const page = await pictureOf(people, { size: 'id' });
  expect(JSON.parse(/"application\/json">(.*?)<\/script>/s.exec(page)![1])).toEqual({
    nodes: [{ ...ann, id: '9007199254740993', tags: '[1152921504606846976]' }, bob],
    edges: [knows],
    options: { size: 'id' },
  });
});

test.each([
  [people, { color: 'age' }, 'No node has the property "age", given as color. They have: id, name'],
  [people, { size: 'name' }, 'size needs numbers'],
  [{ columns: ['a.name'], rows: [['Ann']] }, {}, 'nothing to draw in the columns a.name'],
  [
    { columns: ['n'], rows: Array.from({ length: 20_001 }, (_, i) => [{ ...bob, _id: `0:${i}` }]) },
    {},
    'add a LIMIT',
  ],
])('explains what cannot be drawn (%#)', async (result, options, message) => {
  await expect(pictureOf(result, options)).rejects.toThrow(message);
});
