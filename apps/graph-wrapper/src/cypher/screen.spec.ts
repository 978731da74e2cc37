import { screenQuery } from './screen.js';

const screen = (query: string) => screenQuery(query, 10);

test.each([
  "MATCH (a:Asset) WHERE a.created_at > 1 AND a.note = 'DELETE; it' RETURN a.load, a.set",
  'MATCH (set:Set {load: 1})-[:CALL|MERGE]->(`create`) RETURN set, `create`',
  'WITH 1 AS load, 2 AS call WITH load, call WHERE call IN (load) RETURN 2 * load',
  'RETURN "it\\"s // LOAD FROM"',
  'WITH 1 AS headers, 2 AS load WITH headers RETURN headers',
  'explain match (n) return n',
  "CALL table_info('A') RETURN *",
  `RETURN ${'('.repeat(10)}1${')'.repeat(10)}`,
])('passes %s', (query) => {
  expect(screen(query)).toBe(query);
});

test.each([
  ['create (:A)', 'CREATE'],
  ['MATCH (n) /* x */ SeT n.a = 1', 'SET'],
  ['MATCH (n) // note\nDETACH DELETE n', 'DETACH'],
  ['MATCH (n) WITH * DELETE n', 'DELETE'],
  ['MATCH (n) WHERE n.where REMOVE n.a', 'REMOVE'],
  ['MATCH (n) WHERE n.a = 3! SET n.a = 1', 'SET'],
  ['WITH 1 AS limit MATCH (n) WHERE n.a = limit DELETE n', 'DELETE'],
  ['PROFILE MERGE (:A)', 'MERGE'],
  ['DROP TABLE A', 'DROP'],
  ["COPY (RETURN 1) TO 'out.csv'", 'COPY'],
  ["EXPORT DATABASE 'out'", 'EXPORT'],
  ['INSTALL json', 'INSTALL'],
  ['CHECKPOINT', 'CHECKPOINT'],
  ['BEGIN TRANSACTION', 'BEGIN'],
  ["UNWIND [1] AS x LOAD/**/FROM 'in.csv' RETURN *", 'LOAD'],
  ["MATCH (n) WHERE n.a = 1LOAD\u001cWITH HEADERS (a STRING) FROM 'in.csv' RETURN *", 'LOAD'],
  ["WITH 1 AS x CALL `read_parquet`('in') RETURN *", 'CALL read_parquet'],
  ['CALL threads = 1', 'CALL threads'],
])('refuses %s', (query, clause) => {
  expect(() => screen(query)).toThrow(`Validation failed: ${clause} is not allowed`);
});

test('refuses a second statement', () => {
  expect(() => screen('RETURN 1; CHECKPOINT')).toThrow('one statement');
});

test('blanks comments and the closing semicolon, keeping positions', () => {
  expect(screen('RETURN /* a **/ 1; // CREATE')).toBe('RETURN          1');
});

test.each([`${'['.repeat(11)}1${']'.repeat(11)}`, `${'CASE WHEN true THEN '.repeat(11)}1`])(
  'refuses the nesting of %s',
  (expression) => {
    expect(() => screen(`RETURN ${expression}`)).toThrow('deeper than 10');
  },
);

test('reads the longest run of operators that a query can hold', () => {
  expect(() => screen(`RETURN ${'*'.repeat(99_001)} SET`)).toThrow('SET is not allowed');
});

test('says where an unclosed string starts', () => {
  expect(() => screen("RETURN 1,\n 'a")).toThrow("Line 2, column 2: The ' is never closed.");
});
