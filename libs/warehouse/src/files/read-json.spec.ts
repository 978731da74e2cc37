import { gzipSync } from 'node:zlib';
import { refusal, TestWarehouse } from '../test/test-warehouse.js';

const data = new TestWarehouse();
afterAll(() => data.remove());

const RECORDS = [
  '{"id":9007199254740993,"zip":"501","on":"2024-03-04","a/b":[{"n":1}],"ok":true}',
  '{"zip":"","id":-1,"a/b":[{"n":-9007199254740993,"m":"x"}],"price":1.234}',
];

it.each([
  ['jsonl', `\ufeff${RECORDS.join('\r\n\r\n')}\r\n`],
  ['json', `[\n${RECORDS.join(',\n')}\n]`],
  ['json', Buffer.from(`\ufeff${RECORDS.join('\n')}`, 'utf16le')],
  ['ndjson.gz', gzipSync(RECORDS.join('\n'))],
])('reads .%s exactly', async (extension, content) => {
  expect(await data.read(content, extension)).toMatchObject({
    types: {
      id: 'INT64',
      zip: 'STRING',
      on: 'DATE',
      'a/b': 'LIST<STRUCT(n INT64, m STRING)>',
      ok: 'BOOL',
      price: 'DOUBLE',
    },
    rows: [
      ['9007199254740993', '501', '2024-03-04', [{ n: '1', m: null }], true, null],
      ['-1', '', null, [{ n: '-9007199254740993', m: 'x' }], null, 1.234],
    ],
    warnings: [],
  });
});

it('finds keys and types in the whole file', async () => {
  data.write('long.jsonl', `${'{"a":1,"b":[1]}\n'.repeat(50_000)}{"a":1.5,"b":["x"],"c":2}`);
  expect((await data.export('FROM long WHERE a > 1')).rows).toEqual([[1.5, ['x'], '2']]);
});

it.each([
  ['123456789012345678901234', '1', ['123456789012345678901234', '1']],
  ['9007199254740993', '0.5', ['9007199254740993', '0.5']],
  ['[9007199254740993]', '[0.5]', [['9007199254740993'], ['0.5']]],
  ['1', '"2"', ['1', '2']],
  ['{"a":1}', '{"A":2}', ['{"a":1}', '{"A":2}']],
])('keeps %s and %s as text, and says so', async (first, second, values) => {
  const { rows, warnings } = await data.read(`{"v":${first}}\n{"v":${second}}`, 'jsonl');
  expect(rows.flat()).toEqual(values);
  expect(warnings).toEqual([expect.stringContaining('text')]);
});

it.each([
  ['{"a":1}\n\n{"a":2\n{"a":3}\n', 'line 3: This is not valid JSON'],
  ['{"a":1}\n{"a":', 'line 2: This is not valid JSON'],
  ['[{"a":1},{"a":2}', 'This is not valid JSON'],
  ['{"a":1}\n7\n', 'record 2: "7" is not an object'],
  ['{"a":1,"a":2}', 'one key twice'],
  ['{"a":"01/01/2024"}\n{"a":"03/04/2024"}', 'record 2: Column "a" is ambiguous'],
  ['[]', 'The file is empty'],
])('refuses %j', async (content, cause) => {
  expect((await refusal(data.read(content, 'json'))).message).toContain(cause);
});
