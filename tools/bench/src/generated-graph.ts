import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import type { DuckDBConnection } from '@duckdb/node-api';

export const GENERATED_MAPPING = {
  name: 'generated',
  node_definitions: [{ label: 'N', sql: 'SELECT id, score FROM nodes' }],
  edge_definitions: [
    { type: 'E', from_node: 'N', to_node: 'N', sql: 'SELECT source, target, weight FROM edges' },
  ],
};

export const COUNT_EDGES = 'MATCH ()-[e:E]->() RETURN count(e)';

export function sqlText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export async function openDuckDb(): Promise<DuckDBConnection> {
  const options = { autoinstall_known_extensions: 'false', autoload_known_extensions: 'false' };
  return (await DuckDBInstance.create(':memory:', options)).connect();
}

/** The same graph on every run. Squaring a uniform number skews edges towards low ids. */
export async function generateGraph(folder: string, nodes: number, edges: number): Promise<void> {
  const uniform = (stream: number) => `(hash(i * 4 + ${stream}) % 1000000007) / 1000000007`;
  const node = (stream: number) => `floor(${nodes} * pow(${uniform(stream)}, 2))::BIGINT`;
  const duckdb = await openDuckDb();
  await duckdb.run(
    `COPY (SELECT i AS id, ${uniform(0)} AS score FROM range(${nodes}) t(i))
     TO ${sqlText(join(folder, 'nodes.parquet'))}`,
  );
  await duckdb.run(
    `COPY (SELECT ${node(1)} AS source, ${node(2)} AS target, ${uniform(3)} AS weight
       FROM range(${edges}) t(i))
     TO ${sqlText(join(folder, 'edges.parquet'))}`,
  );
  duckdb.closeSync();
}
