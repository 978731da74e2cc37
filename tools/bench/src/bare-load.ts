// The peer of first-answer.ts: the same export, load and query with nothing around them.
// The clock starts once the modules are loaded. Arguments: the data folder, a scratch folder.
import { availableParallelism } from 'node:os';
import { Connection, Database } from '@ladybugdb/core';
import type { QueryResult } from '@ladybugdb/core';
import { COUNT_EDGES, openDuckDb, sqlText } from './generated-graph.js';

const [data, scratch] = process.argv.slice(2);
const POOL_BYTES = 4 * 1024 ** 3;
/** As many as an instance of one core may use. */
const THREADS = Math.min(2, availableParallelism());

process.chdir(scratch);
const started = performance.now();

const duckdb = await openDuckDb();
for (const table of ['nodes', 'edges']) {
  await duckdb.run(`COPY (FROM ${sqlText(`${data}/${table}.parquet`)}) TO '${table}.parquet'`);
}

const graph = new Connection(new Database('graph', POOL_BYTES), THREADS);
graph.querySync('CREATE NODE TABLE N(id INT64 PRIMARY KEY, score DOUBLE)');
graph.querySync('CREATE REL TABLE E(FROM N TO N, weight DOUBLE)');
graph.querySync(`COPY N FROM 'nodes.parquet'`);
graph.querySync(`COPY E FROM 'edges.parquet'`);
const [row] = (graph.querySync(COUNT_EDGES) as QueryResult).getAllSync();

const seconds = (performance.now() - started) / 1000;
process.send?.({ seconds, edges: Object.values(row)[0] }, () => process.exit(0));
