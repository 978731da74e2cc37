import fc from 'fast-check';
import { ExactNumber, parseJson, parseJsonAsWritten, stringifyJson } from './exact-json.js';

it.each([
  ['[9007199254740991,-9007199254740991]', [9007199254740991, -9007199254740991]],
  ['[9007199254740992, -9223372036854775808 ]', [9007199254740992n, -9223372036854775808n]],
  ['{"a":{"b":9007199254740993}}', { a: { b: 9007199254740993n } }],
  ['9007199254740993', 9007199254740993n],
  [
    '["[9007199254740993]","\\\\",9007199254740993]',
    ['[9007199254740993]', '\\', 9007199254740993n],
  ],
  ['[0.30000000000000004,1e+300,9007199254740993]', [0.1 + 0.2, 1e300, 9007199254740993n]],
  ['["DECIMAL",1.50000000000000000000]', ['DECIMAL', 1.5]],
  ['["DECIMAL",1.00000000000000000001]', ['DECIMAL', new ExactNumber('1.00000000000000000001')]],
])('reads %s', (text, expected) => {
  expect(parseJson(text)).toEqual(expected);
});

it('keeps a field called __proto__', () => {
  const text = '{"__proto__":9007199254740993}';
  expect(stringifyJson(parseJson(text))).toBe(text);
});

it('writes a large double as a double, and a bigint in full', () => {
  expect(stringifyJson([2 ** 60, 2n ** 60n, 7n, new ExactNumber('2.0'), '7'])).toBe(
    '[1.152921504606847e+18,1152921504606846976,7,2.0,"7"]',
  );
});

it('passes numbers on as they were written', () => {
  const text = '[2.0,1,1e3,{"3.0":-0.50}]';
  expect(stringifyJson(parseJsonAsWritten(text))).toBe(text);
});

it.each([NaN, Infinity, new Set([1]), new Map(), new Uint8Array(1)])('refuses to lose %p', (x) => {
  expect(() => stringifyJson({ x })).toThrow('"x" is');
});

it('refuses an exact number that is something else', () => {
  expect(() => new ExactNumber('1,"admin":true')).toThrow('not a number');
});

it('gives back any mix of text, doubles and large integers', () => {
  const item = fc.oneof(
    fc.string({ unit: fc.constantFrom('"', '\\', ',', '[', ']', '9007199254740993', 'DECIMAL') }),
    fc.double({ noNaN: true, noDefaultInfinity: true }).filter((x) => x !== 0),
    fc.bigInt({ min: 2n ** 53n, max: 2n ** 127n }),
  );
  fc.assert(
    fc.property(fc.array(item), (items) => {
      expect(parseJson(stringifyJson(items))).toEqual(items);
    }),
  );
});
