import fc from 'fast-check';
import { parsePage, textRows } from './page.js';

const awkwardText = fc.string({ unit: fc.constantFrom(...'"\\[]{},:\n é🙂1', 'data') });
const anyRows = fc.array(fc.array(fc.oneof(awkwardText, fc.jsonValue({ maxDepth: 2 }))));

it('cuts any page into the rows that JSON.parse finds', () => {
  fc.assert(
    fc.property(anyRows, awkwardText, fc.nat(2), (data, id, indent) => {
      const page = { id, stats: { data: [[1]] }, data, nextUri: 'next' };
      const text = JSON.stringify(page, null, indent);
      const { rows, ...rest } = parsePage(Buffer.from(text));
      const lines = rows.toString().split('\n').slice(0, -1);
      expect(lines.map((line) => JSON.parse(line))).toEqual(JSON.parse(text).data);
      expect(rest).toEqual({ id, nextUri: 'next', rowCount: data.length });
    }),
  );
});

it('takes no beginning of a page for the whole', () => {
  const text = '{"id":"q","data":[[1,"]]}"],[2,null]],"nextUri":"next"}';
  for (let length = 0; length < text.length; length++) {
    expect(() => parsePage(Buffer.from(text.slice(0, length)))).toThrow();
  }
});

it.each(['{"status":"ok"}', '{"id":"q","data":{"segments":[]}}'])('refuses %s', (text) => {
  expect(() => parsePage(Buffer.from(text))).toThrow('not a page');
});

it('gives values as text, with every digit', () => {
  const page = parsePage(Buffer.from('{"id":"q","data":[[-9007199254740993,"a\\"1",null,true]]}'));
  expect(textRows(page)).toEqual([['-9007199254740993', 'a"1', null, 'true']]);
});
