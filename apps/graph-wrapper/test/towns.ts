import type { TableSource } from './snapshot.js';

/**
 * Two triangles of towns, joined by the road c → d, and a town on its own. The road a → b is there
 * twice. One depot shares its key with a town.
 */
export const TOWNS: TableSource[] = [
  {
    name: 'Town',
    sql: `SELECT * FROM (VALUES ('a', 'west'), ('b', 'west'), ('c', 'west'), ('d', 'east'),
      ('e', 'east'), ('007', 'east'), ('__proto__', 'east')) AS t(name, side)`,
    types: ['STRING', 'STRING'],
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
