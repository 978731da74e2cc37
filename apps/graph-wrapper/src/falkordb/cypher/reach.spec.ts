import { screenQuery } from '../../cypher/screen.js';
import { checkReach } from './reach.js';

const screen = (query: string) => screenQuery(query, 10, checkReach);

test.each([
  "MATCH (n) WHERE n.recall AND n.load = 'LOAD CSV' RETURN n.payload AS csv",
  'MATCH (n) RETURN CASE WHEN n.call THEN .5 END',
  'CALL { MATCH (n) RETURN n } RETURN n',
  'call DB.labels()',
  'MATCH (a) CALL algo.SSpaths({sourceNode: a}) YIELD path RETURN path',
])('passes %s', (query) => {
  expect(screen(query)).toBe(query);
});

test.each([
  ["LOAD CSV FROM 'file://a.csv' AS row RETURN row", 'LOAD'],
  ["WITH 1 AS x load/**/csv WITH HEADERS FROM 'file://a.csv' AS row RETURN row", 'LOAD'],
  ["CALL { LOAD CSV FROM 'file://a.csv' AS row RETURN row } RETURN row", 'LOAD'],
  ["WITH 1 AS x WHERE x = 1. LOAD CSV FROM 'file://a.csv' AS row RETURN row", 'LOAD'],
  ["WITH 1 AS x WHERE x < 0xFLOAD CSV FROM 'file://a.csv' AS row RETURN row", 'LOAD'],
  ["CALL db.idx.fulltext.drop('A')", 'CALL db.idx.fulltext.drop'],
  ['MATCH (n) CALL `dbms.procedures`() YIELD name RETURN name', 'CALL dbms.procedures'],
  ['MATCH (n) WITH n CALL algo . pageRank(null, null) YIELD node RETURN 1', 'CALL algo.pageRank'],
  ['MATCH (n) SET n.a = 1', 'SET'],
  ['CREATE INDEX FOR (n:A) ON (n.a)', 'CREATE'],
  ['PROFILE MATCH (n) RETURN n', 'PROFILE'],
])('refuses %s', (query, clause) => {
  expect(() => screen(query)).toThrow(`${clause} is not allowed`);
});

test('refuses a header of parameters, and a character at which the engine would stop reading', () => {
  expect(() => screen('CYPHER a=1 RETURN $a')).toThrow('starts with MATCH');
  expect(() => screen("RETURN '\0'")).toThrow('NUL');
});
