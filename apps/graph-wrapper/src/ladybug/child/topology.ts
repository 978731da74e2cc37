import { setImmediate } from 'node:timers/promises';
import { quoteName } from '../../cypher/text.js';
import { scatter } from '../../duckdb/scatter.js';
import type { Adjacency, TableDefinition } from '../../engine/graph-engine.js';
import { BulkReader } from './bulk-reader.js';
import type { Database } from './database.js';

const ARROW_CHUNK_ROWS = 1_000_000;
const SLICE_LENGTH = 500_000;

export async function adjacency(
  database: Database,
  edge: TableDefinition,
  weightProperty?: string,
): Promise<Adjacency> {
  const [from, to] = [edge.ends?.from, edge.ends?.to].map((label) => quoteName(label ?? ''));
  const match = `MATCH (a:${from})-[e:${quoteName(edge.name)}]->(b:${to})`;
  const ids = weightProperty === undefined ? 'a.rowid, b.rowid' : 'a.rowid, e.rowid, b.rowid';
  // Without weights the scan is short, and the first answer of most instances waits for it.
  const threads = weightProperty === undefined ? database.threads : database.threadsBesideQueries;
  const { edgeIds, ...rows } = await database.use(async (session) => {
    // Only a scan from the sources gives a CSR, and the planner would start from the smaller end.
    const query = `${match} HINT (a JOIN e) JOIN b RETURN ${ids}`;
    const result = await session.connection.queryArrow(query, ARROW_CHUNK_ROWS);
    const { indptr, indices, edgeIds } = session.keep(result).csr();
    return {
      offsets: await narrow(indptr),
      targets: await narrow(indices),
      edgeIds: edgeIds && (await narrow(edgeIds)),
    };
  }, threads);
  if (weightProperty === undefined) return rows;
  if (!edgeIds) throw new Error(`The engine gave no ids for the edges of ${edge.name}.`);

  // The engine's CSR carries no properties, so weights are read apart and joined by edge id.
  let largestId = 0;
  await inSlices(edgeIds.length, (start, end) => {
    for (let index = start; index < end; index++) largestId = Math.max(largestId, edgeIds[index]);
  });
  const byId = new Float64Array(largestId + 1).fill(NaN);
  await BulkReader.use(database, async (reader) => {
    const value = `CAST(e.${quoteName(weightProperty)} AS DOUBLE)`;
    const table = await reader.export(`${match} RETURN e.rowid AS place, ${value} AS value`);
    await scatter(reader.db, `FROM ${table}`, byId);
  });
  const weights = new Float64Array(edgeIds.length);
  await inSlices(weights.length, (start, end) => {
    for (let index = start; index < end; index++) weights[index] = byId[edgeIds[index]];
  });
  return { ...rows, weights };
}

/** Takes the low half of each little-endian word, which is far faster than going through bigint. */
async function narrow(wide: BigUint64Array): Promise<Uint32Array> {
  const halves = new Uint32Array(wide.buffer, wide.byteOffset, wide.length * 2);
  const narrowed = new Uint32Array(wide.length);
  await inSlices(narrowed.length, (start, end) => {
    for (let index = start; index < end; index++) narrowed[index] = halves[2 * index];
  });
  return narrowed;
}

/** This thread also starts and answers every query, so a long loop lets them through. */
async function inSlices(length: number, work: (start: number, end: number) => void): Promise<void> {
  for (let start = 0; start < length; start += SLICE_LENGTH) {
    work(start, Math.min(start + SLICE_LENGTH, length));
    await setImmediate();
  }
}
