import type { TableSource } from './snapshot.js';

/**
 * Two triangles of towns, joined by the road c → d, and a town on its own. The road a → b is there
 * twice. One depot shares its key with a town.
 */
export const TOWNS: TableSource[] = [
  {
    name: 'Town',
    sql: `SELECT name, side, people::BIGINT AS people FROM (VALUES ('a', 'west', 1), ('b', 'west', 2),
      ('c', 'west', 30), ('d', 'east', 50), ('e', 'east', 3), ('007', 'east', 4),
      ('__proto__', 'east', 5)) AS t(name, side, people)`,
    types: ['STRING', 'STRING', 'INT64'],
  },
  { name: 'Depot', sql: `SELECT 'a' AS name`, types: ['STRING'] },
  {
    name: 'ROAD',
    ends: ['Town', 'Town'],
    sql: `SELECT f, t, km::BIGINT AS km FROM (VALUES ('a', 'b', 5), ('a', 'b', 2), ('b', 'c', 1),
      ('c', 'a', 1), ('c', 'd', 10), ('d', 'e', 1), ('e', '007', 1), ('007', 'd', 1)) AS r(f, t, km)`,
    types: ['STRING', 'STRING', 'INT64'],
  },
  {
    name: 'SERVES',
    ends: ['Depot', 'Town'],
    sql: `SELECT 'a' AS depot, 'a' AS town`,
    types: ['STRING', 'STRING'],
  },
];
