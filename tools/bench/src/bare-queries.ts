// The peer of queries.ts: the engine in this process, with nothing around it.
// Arguments: the data folder, a scratch folder. It answers each message with its timings.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Connection, Database } from '@ladybugdb/core';
import type { QueryResult } from '@ladybugdb/core';
import type { Batch, Timed } from './queries.js';

const [data, scratch] = process.argv.slice(2);
const POOL_BYTES = 1.5 * 1024 ** 3;
/** As many as an instance of one core may use. */
const THREADS = Math.min(2, availableParallelism());

const graph = new Connection(new Database(join(scratch, 'graph'), POOL_BYTES), THREADS);
graph.querySync('CREATE NODE TABLE N(id INT64 PRIMARY KEY, score DOUBLE)');
graph.querySync('CREATE REL TABLE E(FROM N TO N, weight DOUBLE)');
graph.querySync(`COPY N FROM ${JSON.stringify(join(data, 'nodes.parquet'))}`);
graph.querySync(`COPY E FROM ${JSON.stringify(join(data, 'edges.parquet'))}`);

/** The statement is prepared once, outside the clock, as a program with its own engine would. */
function run({ query, parameters }: Batch): Timed[] {
  const statement = graph.prepareSync(query);
  return parameters.map((values) => {
    const started = performance.now();
    const result = graph.executeSync(statement, values) as QueryResult;
    const json = JSON.stringify(result.getAllSync());
    const ms = performance.now() - started;
    result.close();
    return { ms, json };
  });
}

process.on('message', (batch: Batch) => process.send?.(run(batch)));
process.on('disconnect', () => process.exit(0));
process.send?.('loaded');
