import { quoteName, quoteText } from '../../cypher/text.js';
import { scatter } from '../../duckdb/scatter.js';
import type { TableDefinition } from '../../engine/graph-engine.js';
import { keyPositions } from '../../engine/key-positions.js';
import { isInteger, simple } from '../../engine/value-type.js';
import { BulkReader } from './bulk-reader.js';
import type { Database } from './database.js';

/** The engine compares every node with every item of a list, so past this a full read is faster. */
const LONGEST_LIST = 200;

function keyAsText(node: TableDefinition): string {
  const [{ name, type }] = node.columns;
  return type.kind === 'STRING' ? `n.${quoteName(name)}` : `CAST(n.${quoteName(name)} AS STRING)`;
}

/** The keys by position. The array may have holes, but none where `sought` is in `list`. */
async function readKeys(
  database: Database,
  node: TableDefinition,
  sought: string,
  list: (string | number)[],
): Promise<string[]> {
  const match = `MATCH (n:${quoteName(node.name)})`;
  const columns = `RETURN offset(id(n)) AS place, ${keyAsText(node)} AS value`;
  const keys: string[] = [];
  if (list.length > LONGEST_LIST) {
    await BulkReader.use(database, async (reader) => {
      const table = await reader.export(`${match} ${columns}`);
      await scatter(reader.db, `FROM ${table} ORDER BY place`, keys);
    });
  } else if (list.length > 0) {
    const query = `${match} WHERE ${sought} IN $list ${columns}`;
    const rows = await database.use((session) =>
      session.rows<{ place: number; value: string }>(query, { list }),
    );
    for (const { place, value } of rows) keys[place] = value;
  }
  return keys;
}

export function findNodes(
  database: Database,
  node: TableDefinition,
  keys: string[],
): Promise<(number | undefined)[]> {
  return keyPositions(node, keys, (texts) => readKeys(database, node, keyAsText(node), texts));
}

export async function keysAt(
  database: Database,
  node: TableDefinition,
  positions: number[],
): Promise<string[]> {
  const keys = await readKeys(database, node, 'offset(id(n))', positions);
  return positions.map((position) => keys[position]);
}

export async function exportKeys(
  database: Database,
  node: TableDefinition,
  file: string,
): Promise<void> {
  const [{ name, type }] = node.columns;
  const key = isInteger(simple(type.kind)) ? `n.${quoteName(name)}` : keyAsText(node);
  const query = `MATCH (n:${quoteName(node.name)}) RETURN offset(id(n)) AS place, ${key} AS key`;
  const copy = `COPY (${query}) TO ${quoteText(file)}`;
  await database.use((session) => session.rows(copy), database.threadsBesideQueries);
}
