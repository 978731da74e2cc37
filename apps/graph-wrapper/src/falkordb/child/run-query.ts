import { keywordAt, tokenize } from '../../cypher/tokenizer.js';
import type { QueryJob, QueryOutcome } from '../../engine/graph-engine.js';
import { openSink } from '../../engine/row-sink.js';
import type { ValueType } from '../../engine/value-type.js';
import { namePaths } from '../cypher/name-paths.js';
import { bindParameters } from '../cypher/parameters.js';
import { settle, UNKNOWN, widenColumns } from '../values/column-type.js';
import { Encoder } from '../values/encoder.js';
import type { Value } from '../values/value.js';
import type { Database } from './database.js';
import { explainFailure } from './engine-errors.js';
import { Result } from './result.js';

interface Rows {
  names: string[];
  rowCount: number;
  batches(rowCount: number): AsyncIterable<Value[][]> | Value[][][];
}

export async function runQuery(
  database: Database,
  job: QueryJob,
  deadline: number,
): Promise<QueryOutcome> {
  const { output, maxRows = Infinity } = job;
  // One row more tells whether there were any past the limit.
  const limit = Math.min(maxRows, 'file' in output ? Infinity : output.maxRows) + 1;
  const rows: Rows =
    (await planOf(database, job)) ??
    (await Result.of(database, job, { deadline, limit: limit < Infinity ? limit : undefined }));

  const rowCount = Math.min(rows.rowCount, maxRows);
  const sink = await openSink(output, rowCount);
  const types = await typesOf(rows, rowCount);
  const encoder = new Encoder(database.catalog, 'file' in output ? 'parquet' : 'json');
  for await (const batch of rows.batches(rowCount)) {
    for (const row of batch)
      sink.add(row.map((value, column) => encoder.encode(value, types[column])));
    await sink.flush();
  }
  return {
    columns: rows.names.map((name, column) => ({ name, type: types[column] })),
    rowCount,
    truncated: rowCount < rows.rowCount,
    json: sink.json,
    longestRowBytes: sink.longestRowBytes,
  };
}

async function typesOf(rows: Rows, rowCount: number): Promise<ValueType[]> {
  const types = rows.names.map(() => UNKNOWN);
  for await (const batch of rows.batches(rowCount)) {
    widenColumns(types, batch);
  }
  return types.map(settle);
}

/** The plan, if the query starts with EXPLAIN. The engine would ignore that word, and run it. */
async function planOf(database: Database, job: QueryJob): Promise<Rows | undefined> {
  const tokens = tokenize(job.query);
  if (keywordAt(tokens, 0) !== 'EXPLAIN') return undefined;
  const query = bindParameters(namePaths(job.query.slice(tokens[0].end)), job.parameters);
  const plan = await database.explain(query).catch(async (error) => {
    throw await explainFailure(error, job, database);
  });
  return { names: ['plan'], rowCount: 1, batches: () => [[[plan.join('\n')]]] };
}
