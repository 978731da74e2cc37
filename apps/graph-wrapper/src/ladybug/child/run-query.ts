import { setImmediate } from 'node:timers/promises';
import { parseBranches } from '../../cypher/return-clause.js';
import { openSink, WROTE_PARQUET } from '../../engine/row-sink.js';
import type { QueryJob, QueryOutcome } from '../../engine/graph-engine.js';
import { guardQuery } from '../guards/guard-query.js';
import { isKeyLookup } from '../guards/key-lookup.js';
import { columnNames } from '../values/columns.js';
import { Encoder } from '../values/encoder.js';
import { ExactResult, NeedsShadows } from '../values/exact-result.js';
import { holdsElements } from '../values/graph-elements.js';
import { plainValueTest } from '../values/plain-values.js';
import type { Catalog } from './catalog.js';
import { copyResult } from './copy-result.js';
import type { Database } from './database.js';
import { explainFailure } from './engine-errors.js';
import { bindParameters } from './parameters.js';
import type { Statement } from './parameters.js';
import type { Session } from './session.js';

/** So few that the rows are garbage while they are still cheap to collect. */
const BATCH_ROWS = 2000;
/** Repairing a batch of nodes or relationships can cost a scan of their table. */
const ELEMENT_BATCH_ROWS = 100_000;

export async function runQuery(
  database: Database,
  job: QueryJob,
  deadline: number,
): Promise<QueryOutcome> {
  const catalog = await database.catalog();
  const query = limited(job);
  const isPlanReused = !('file' in job.output) && isKeyLookup(query, job.parameters, catalog);
  const lookup = isPlanReused ? guarded(query, job, catalog) : undefined;
  const run = async (session: Session): Promise<QueryOutcome> => {
    session.deadline = deadline;
    try {
      const started = performance.now();
      const result = await ExactResult.open(
        session,
        catalog,
        lookup ?? guarded(query, job, catalog),
      );
      const copied = await copyOut(result, performance.now() - started, job, session, catalog);
      if (copied) return copied;
      for (;;) {
        try {
          return await writeOut(result, job, session, catalog);
        } catch (error) {
          if (!(error instanceof NeedsShadows)) throw error;
          await result.runWithShadows();
        }
      }
    } catch (error) {
      throw await explainFailure(error, job, session, catalog);
    }
  };
  return lookup ? database.useKeepingPlan(lookup.query, run) : database.use(run);
}

function guarded(query: string, { parameters }: QueryJob, catalog: Catalog): Statement {
  return bindParameters(guardQuery(query, parameters, catalog), parameters);
}

/** Spares the engine the rows past `maxRows`. One more tells whether there were any. */
function limited({ query, maxRows }: QueryJob): string {
  if (maxRows === undefined) return query;
  const branches = parseBranches(query);
  return branches.length === 1 && !branches[0].hasTail ? `${query} LIMIT ${maxRows + 1}` : query;
}

function namesOf({ columns }: ExactResult, { query }: QueryJob): string[] {
  return columnNames(
    query,
    columns.map(({ name }) => name),
  );
}

async function copyOut(
  result: ExactResult,
  runMs: number,
  job: QueryJob,
  session: Session,
  catalog: Catalog,
): Promise<QueryOutcome | undefined> {
  if (!('file' in job.output)) return undefined;
  const rowCount = Math.min(result.rowCount, job.maxRows ?? Infinity);
  const names = namesOf(result, job);
  const columns = result.columns.map(({ type }, column) => ({ name: names[column], type }));
  const statement = guarded(job.query, job, catalog);
  const copy = { statement, catalog, result, runMs, columns, rowCount };
  if (!(await copyResult(session, copy, job.output))) return undefined;
  return { columns, rowCount, truncated: rowCount < result.rowCount, ...WROTE_PARQUET };
}

async function writeOut(
  result: ExactResult,
  job: QueryJob,
  session: Session,
  catalog: Catalog,
): Promise<QueryOutcome> {
  const rowCount = Math.min(result.rowCount, job.maxRows ?? Infinity);
  const format = 'file' in job.output ? 'parquet' : 'json';
  const encoders = result.columns.map(({ type }) => new Encoder(type, catalog, format));
  const sink = await openSink(job.output, rowCount);
  const tests = result.columns.map(({ type }) => plainValueTest(type));
  const isPlain = (value: unknown, column: number): boolean => tests[column](value);
  const hasElements = result.columns.some(({ type }) => holdsElements(type));
  const batchRows = hasElements ? ELEMENT_BATCH_ROWS : BATCH_ROWS;
  for (let done = 0; done < rowCount; done += batchRows) {
    const rows = await result.read(Math.min(batchRows, rowCount - done));
    const plainRows: unknown[][] = [];
    for (const row of rows) {
      if (format === 'json' && row.every(isPlain)) {
        plainRows.push(row);
      } else {
        if (plainRows.length > 0) sink.addPlain(plainRows.splice(0));
        sink.add(row.map((value, column) => encoders[column].encode(value)));
      }
    }
    sink.addPlain(plainRows);
    await sink.flush();
    // Lets other requests through.
    if (rows.length === batchRows) await setImmediate();
    session.applyDeadline();
  }
  const names = namesOf(result, job);
  return {
    columns: names.map((name, column) => ({ name, type: encoders[column].encodedType() })),
    rowCount,
    truncated: rowCount < result.rowCount,
    json: sink.json,
    longestRowBytes: sink.longestRowBytes,
  };
}
