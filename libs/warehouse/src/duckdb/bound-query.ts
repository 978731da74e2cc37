import { DuckDBTypeId } from '@duckdb/node-api';
import { quoteName } from '@graph-olap/domain';
import type { Property } from '@graph-olap/domain';
import { matchColumns } from '../match-columns.js';
import { SqlError } from '../warehouse.js';
import type { ExportResult, QueryDescription } from '../warehouse.js';
import { checkEdits } from './check-edits.js';
import { DuckDbError } from './duckdb-error.js';
import { EditedSql } from './edited-sql.js';
import { exactCast, SQL_TYPES } from './exact-cast.js';
import type { Mounts } from './mounts.js';
import { parseQuery } from './parse-query.js';
import { narrowedGlobWarnings, readerWarnings } from './reader-warnings.js';
import type { ResultColumn, Session } from './session.js';
import { sourceColumn } from './source-column.js';
import { quoteText } from './sql-text.js';
import { resolveFileReads } from './table-functions.js';

const VIEW = 'temp.main."query result"';

/** A user's query, checked, in a session that can open only the files the query names. */
export class BoundQuery {
  description!: QueryDescription;
  private columns!: ResultColumn[];
  private hasView = false;

  private constructor(
    private readonly session: Session,
    private readonly mounts: Mounts,
    private readonly sql: EditedSql,
  ) {}

  /** @param outputs The files that `writeParquet` may be given. */
  static async bind(
    session: Session,
    mounts: Mounts,
    sql: string,
    outputs: string[] = [],
  ): Promise<BoundQuery> {
    const parsed = await parseQuery(session, sql);
    const reads = await resolveFileReads(session, mounts.folder, sql, parsed.tableFunctions);
    await mounts.confine(sql, parsed, [...reads.flatMap(({ paths }) => paths), ...outputs]);

    const edits = reads.map(({ edit }) => edit);
    const edited = new EditedSql(sql, edits);
    await checkEdits(session, edited.text, parsed, reads);
    const query = new BoundQuery(session, mounts, edited);
    query.columns = await query.explained(session.columnsOf(query.sql.text), true);
    const untyped = await query.explained(query.findUntyped());
    const columns = query.columns.map((column, index) => sourceColumn(column, untyped[index]));
    const warnings = [
      ...mounts.warnings,
      ...reads.flatMap((read) => readerWarnings(read, columns)),
      ...(mounts.folder.isNarrowed ? reads.flatMap(narrowedGlobWarnings) : []),
    ];
    query.description = { columns, warnings: [...new Set(warnings)] };
    return query;
  }

  async writeParquet(wanted: Property[], file: string): Promise<ExportResult> {
    const matched = matchColumns(wanted, this.description.columns);
    const selected = matched.map(({ name, type, index }) => {
      const value = this.description.columns[index].untyped
        ? `CAST(NULL AS ${SQL_TYPES[type.kind as keyof typeof SQL_TYPES]})`
        : exactCast(`result.c${index}`, this.columns[index].type, type, name);
      return `${value} AS ${quoteName(name)}`;
    });
    await this.explained(this.createView());
    const rowCount = await this.explained(
      this.session.run(`
        COPY (SELECT ${selected.join(', ')} FROM ${VIEW} AS result) TO ${quoteText(file)}
        (FORMAT parquet, PARQUET_VERSION v1, USE_TMP_FILE false)`),
    );
    return { rowCount, columns: matched.map(({ name, type }) => ({ name, type })) };
  }

  async textRows(): Promise<(string | null)[][]> {
    await this.explained(this.createView());
    return this.explained(this.session.rows(`SELECT CAST(COLUMNS(*) AS VARCHAR) FROM ${VIEW}`));
  }

  /** The user's text comes last, so a closing semicolon or comment needs no trimming. */
  private async createView(): Promise<void> {
    if (this.hasView) return;
    const names = this.columns.map((_, index) => `c${index}`);
    await this.session.run(`CREATE TEMP VIEW ${VIEW} (${names.join(', ')}) AS ${this.sql.text}`);
    this.hasView = true;
  }

  /** A result reports a bare NULL as INTEGER; only `typeof`, inside a query, tells them apart. */
  private async findUntyped(): Promise<boolean[]> {
    if (!this.columns.some(({ type }) => type.typeId === DuckDBTypeId.INTEGER)) return [];
    await this.createView();
    const tests = this.columns.map((_, index) => `typeof(c${index}) = typeof(NULL)`);
    const [untyped] = await this.session.rows<boolean[]>(
      `SELECT ${tests.join(', ')} FROM (SELECT 1) LEFT JOIN (FROM ${VIEW} LIMIT 0) ON true`,
    );
    return untyped;
  }

  /** Puts a failure in the user's terms. Only the user's own statement has useful positions. */
  private async explained<T>(statement: Promise<T>, isUsersOwn = false): Promise<T> {
    try {
      return await statement;
    } catch (error) {
      if (!(error instanceof DuckDbError)) throw error;
      const message = this.mounts.messageFor(error);
      if (!error.isLasting) throw new Error(message, { cause: error });
      if (!isUsersOwn || error.offset === undefined) throw new SqlError(message);
      throw new SqlError(message, this.sql.position(this.sql.originalOffset(error.offset)));
    }
  }
}
