import { quoteName } from '../cypher/text.js';
import type { GraphEngine } from '../engine/graph-engine.js';
import type { LoadedTable } from './loaded-graph.js';
import { describeTable } from './row-rules.js';

const COUNT_TIMEOUT_MS = 600_000;

async function countRows(engine: GraphEngine, { kind, name }: LoadedTable): Promise<number> {
  const pattern = kind === 'node' ? `(x:${quoteName(name)})` : `()-[x:${quoteName(name)}]->()`;
  const query = `MATCH ${pattern} RETURN count(x)`;
  const { json } = await engine.query({
    query,
    source: query,
    parameters: {},
    timeoutMs: COUNT_TIMEOUT_MS,
    output: { maxRows: 1, maxBytes: 1024 },
  });
  return JSON.parse(Buffer.concat(json).toString())[0];
}

/** How the open graph differs from the tables that were loaded, if it does. */
export async function findWrongCount(
  engine: GraphEngine,
  tables: LoadedTable[],
): Promise<string | undefined> {
  const present = await engine.properties();
  for (const table of tables) {
    if (!present.has(table.name)) return `${describeTable(table)} was missing`;
    const found = await countRows(engine, table);
    if (found !== table.rowCount) {
      return `${describeTable(table)} had ${found} rows in place of ${table.rowCount}`;
    }
  }
  return undefined;
}
