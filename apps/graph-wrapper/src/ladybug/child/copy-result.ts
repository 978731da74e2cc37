// Parquet by the engine's own COPY TO, which is many times faster than reading rows. The query has
// already run as written. That gave its types and its number of rows, which COPY does not tell,
// and showed it to be one whole reading statement, so its text cannot close COPY's bracket.
import { quoteText } from '../../cypher/text.js';
import type { ParquetOutput } from '../../engine/graph-engine.js';
import type { ResultShape } from '../../engine/parquet-description.js';
import { isSafeToCopy } from '../guards/copy-faults.js';
import type { ExactResult } from '../values/exact-result.js';
import type { Catalog } from './catalog.js';
import type { Statement } from './parameters.js';
import { mendFooter } from './parquet-footer.js';
import type { Session } from './session.js';

/** Others it refuses (DECIMAL, nodes), rounds (INT128, INTERVAL) or types its own way. */
const COPIED_EXACTLY = /^(BOOL|U?INT(8|16|32|64)|FLOAT|DOUBLE|STRING|BLOB|UUID|DATE|TIMESTAMP)$/;

/** About what it costs to write Parquet from rows. */
const ROWS_SETUP_MS = 20;
const ROWS_MS_PER_VALUE = 0.0015;

/** Its `rowCount` is less than the result's if that is to be cut. */
export interface CopyJob extends ResultShape {
  statement: Statement;
  catalog: Catalog;
  result: ExactResult;
  /** How long the result took, and so how long the query will take again. */
  runMs: number;
}

/** Returns whether it wrote the file. If not, the result's rows are still there to be read. */
export async function copyResult(
  session: Session,
  job: CopyJob,
  { parquetFile, writer }: ParquetOutput,
): Promise<boolean> {
  const { statement, result, runMs, columns, rowCount } = job;
  const rowsMs = ROWS_SETUP_MS + rowCount * columns.length * ROWS_MS_PER_VALUE;
  if (writer === 'rows' || (writer === 'auto' && runMs > rowsMs) || !canCopy(job)) return false;

  const limit = rowCount < result.rowCount ? ` LIMIT ${rowCount}` : '';
  const copy = `COPY (${statement.query}${limit}) TO ${quoteText(parquetFile)}`;
  try {
    session.release(await session.read(copy, statement.parameters));
    // The shape is checked, since COPY silently leaves out a column that repeats an expression,
    // and rows that repeat for matches that no column shows.
    return await mendFooter(parquetFile, job);
  } catch {
    // It cannot plan every query, nor take a LIMIT after the query's own. Only a timeout is final.
    session.applyDeadline();
    return false;
  }
}

function canCopy({ statement, catalog, result, columns, rowCount }: CopyJob): boolean {
  return (
    rowCount > 0 &&
    isSafeToCopy(statement.query, catalog) &&
    new Set(columns.map(({ name }) => name.toLowerCase())).size === columns.length &&
    result.engineTypes.every((type) => COPIED_EXACTLY.test(type))
  );
}
