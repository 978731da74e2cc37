import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import type { DuckDBConnection } from '@duckdb/node-api';

export const NODES = 10_000;
const EDGES = 100_000;
export const WEIGHTS = 100;

export const EDGE_TOTALS = 'MATCH ()-[e:E]->() RETURN count(e), CAST(sum(e.weight) AS INT64)';

interface Definitions {
  node_definitions: { label: string; sql: string }[];
  edge_definitions: { type: string; from_node: string; to_node: string; sql: string }[];
}

/** Each mapping keeps the edges below a weight of its own, so that mixed-up files would show. */
export function definitionsBelow(weight: number): Definitions {
  const sql = `SELECT source, target, weight FROM edges WHERE weight < ${weight}`;
  return {
    node_definitions: [{ label: 'N', sql: 'SELECT id, name FROM nodes' }],
    edge_definitions: [{ type: 'E', from_node: 'N', to_node: 'N', sql }],
  };
}

/** What `EDGE_TOTALS` must answer: every weight is equally common. */
export function edgeTotalsBelow(weight: number): number[] {
  const each = EDGES / WEIGHTS;
  return [each * weight, (each * weight * (weight - 1)) / 2];
}

const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** The warehouse's tables, with a copy in memory that no fault reaches. */
export class Source {
  private constructor(private readonly duckdb: DuckDBConnection) {}

  static async create(folder: string): Promise<Source> {
    const options = { autoinstall_known_extensions: 'false', autoload_known_extensions: 'false' };
    const duckdb = await (await DuckDBInstance.create(':memory:', options)).connect();
    await duckdb.run(`
      CREATE TABLE nodes AS SELECT i AS id, md5(i::TEXT) AS name FROM range(${NODES}) t(i);
      CREATE TABLE edges AS
        SELECT (hash(i) % ${NODES})::BIGINT AS source, (hash(-i) % ${NODES})::BIGINT AS target,
          i % ${WEIGHTS} AS weight
        FROM range(${EDGES}) t(i);
      COPY nodes TO ${quoted(join(folder, 'nodes.parquet'))};
      COPY edges TO ${quoted(join(folder, 'edges.parquet'))}`);
    return new Source(duckdb);
  }

  /** The count and checksum of a query's rows, in any order. */
  async digestOfQuery(sql: string): Promise<string> {
    const result = await this.duckdb.runAndReadAll(
      `SELECT count(*) || ' rows, checksum ' || sum(hash(t)) FROM (${sql}) t`,
    );
    return String(result.getRows()[0][0]);
  }

  digestOfFiles(paths: string[]): Promise<string> {
    return this.digestOfQuery(`FROM read_parquet([${paths.map(quoted).join()}])`);
  }
}
