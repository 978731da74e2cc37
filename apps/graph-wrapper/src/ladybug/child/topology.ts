import { quoteName } from '../../cypher/text.js';
import type { Adjacency, TableDefinition } from '../../engine/graph-engine.js';
import type { Database } from './database.js';

const ARROW_CHUNK_ROWS = 1_000_000;

export function adjacency(database: Database, edge: TableDefinition): Promise<Adjacency> {
  const [from, to] = [edge.ends?.from, edge.ends?.to].map((label) => quoteName(label ?? ''));
  const query = `MATCH (a:${from})-[:${quoteName(edge.name)}]->(b:${to}) RETURN a.rowid, b.rowid`;
  return database.use(async (session) => {
    const result = session.keep(await session.connection.queryArrow(query, ARROW_CHUNK_ROWS));
    const { indptr, indices } = result.csr();
    return { offsets: narrow(indptr), targets: narrow(indices) };
  });
}

/** Takes the low half of each little-endian word, which is far faster than going through bigint. */
function narrow(wide: BigUint64Array): Uint32Array {
  const halves = new Uint32Array(wide.buffer, wide.byteOffset, wide.length * 2);
  const narrowed = new Uint32Array(wide.length);
  for (let index = 0; index < narrowed.length; index++) narrowed[index] = halves[2 * index];
  return narrowed;
}

function keyAsText(node: TableDefinition): string {
  const [{ name, type }] = node.columns;
  return type.kind === 'STRING' ? `n.${quoteName(name)}` : `CAST(n.${quoteName(name)} AS STRING)`;
}

export async function findNode(
  database: Database,
  node: TableDefinition,
  key: string,
): Promise<number | undefined> {
  const query = `MATCH (n:${quoteName(node.name)}) WHERE ${keyAsText(node)} = $key
    RETURN offset(id(n)) AS position`;
  const parameters = { key: node.columns[0].type.kind === 'UUID' ? key.toLowerCase() : key };
  const rows = await database.use((s) => s.rows<{ position: number }>(query, parameters));
  return rows[0]?.position;
}

export async function keysAt(
  database: Database,
  node: TableDefinition,
  positions: number[],
): Promise<string[]> {
  const query = `MATCH (n:${quoteName(node.name)}) WHERE offset(id(n)) IN $positions
    RETURN offset(id(n)) AS position, ${keyAsText(node)} AS text`;
  const rows = await database.use((session) =>
    session.rows<{ position: number; text: string }>(query, { positions }),
  );
  const keys = new Map(rows.map(({ position, text }) => [position, text]));
  return positions.map((position) => keys.get(position) as string);
}
