import { parseDeclaredType, resolveType } from './declared-type.js';
import { formatGraphType } from './graph-type.js';

function resolved(declared, source) {
  const type = resolveType(parseDeclaredType(declared), parseDeclaredType(source) as any);
  return type && formatGraphType(type);
}

it.each([
  ['int64', 'INT32', 'INT64'],
  ['DOUBLE', 'INT32', 'DOUBLE'],
  ['STRING', 'DATE', 'STRING'],
  ['LIST', 'DATE[][]', 'LIST<LIST<DATE>>'],
  ['DOUBLE[]', 'LIST<FLOAT>', 'LIST<DOUBLE>'],
  ['MAP', 'MAP(STRING, INT8)', 'MAP(STRING, INT8)'],
  [
    'STRUCT(B INT64, "a ""x" LIST)',
    'STRUCT("a ""x" BOOL[], b INT8)',
    'STRUCT("a ""x" LIST<BOOL>, b INT64)',
  ],
])('declared as %s, a %s is stored as %s', (declared, source, stored) => {
  expect(resolved(declared, source)).toBe(stored);
});

it.each([
  ['INT64', 'DOUBLE'],
  ['INT64', 'STRING'],
  ['FLOAT', 'INT32'],
  ['DATE', 'TIMESTAMP'],
  ['STRING', 'STRING[]'],
  ['INT64[]', 'STRING[]'],
  ['STRUCT(a BOOL)', 'STRUCT(a BOOL, b BOOL)'],
])('does not let %s hold %s', (declared, source) => {
  expect(resolved(declared, source)).toBeUndefined();
});

it.each(['', 'VARCHAR', 'LIST<', 'INT64 x', 'MAP(STRING)', 'STRUCT()', 'INT64); DROP'])(
  'does not read %j as a type',
  (text) => {
    expect(parseDeclaredType(text)).toBeUndefined();
  },
);
