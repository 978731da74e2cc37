import type { QueryResult } from '@ladybugdb/core';
import { parseBranches } from '../../cypher/return-clause.js';
import type { Branch } from '../../cypher/return-clause.js';
import { applyEdits } from '../../cypher/text.js';
import type { Edit } from '../../cypher/text.js';
import type { PropertySchema } from '../../engine/graph-engine.js';
import type { Catalog } from '../child/catalog.js';
import type { Statement } from '../child/parameters.js';
import type { Row, Session } from '../child/session.js';
import { hasStar, traceColumns } from './columns.js';
import { repairElements } from './graph-elements.js';
import { parseType } from './parse-type.js';
import { restore } from './shadow-reader.js';
import { hasText, inexact, isRounded, mayRound, shadowOf } from './shadows.js';

/** What was read so far must be dropped, and read again after `runWithShadows`. */
export class NeedsShadows extends Error {}

interface ExtraColumn {
  column: number;
  /** A row is an object, so a column whose name comes again later can be read only as a copy. */
  kind: 'copy' | 'shadow';
}

function aliasOf({ column, kind }: ExtraColumn): string {
  return `_${kind}_of_${column}`;
}

/** A query's result. The query runs as written, and again with shadows only if a value needs it. */
export class ExactResult {
  readonly columns: PropertySchema[];
  /** As the engine spells them, which tells apart more than `columns` does. */
  readonly engineTypes: string[];
  /** The positions of the columns whose values the binding may round. */
  private readonly doubtful: number[];
  private extras?: ExtraColumn[];

  private constructor(
    private readonly session: Session,
    private readonly catalog: Catalog,
    private readonly statement: Statement,
    private result: QueryResult,
  ) {
    this.engineTypes = result.getColumnDataTypesSync();
    this.columns = result.getColumnNamesSync().map((name, column) => ({
      name,
      type: parseType(this.engineTypes[column]),
    }));
    this.doubtful = this.columns.flatMap(({ type }, column) => (mayRound(type) ? column : []));
  }

  static async open(
    session: Session,
    catalog: Catalog,
    statement: Statement,
  ): Promise<ExactResult> {
    const result = await session.read(statement.query, statement.parameters);
    const exact = new ExactResult(session, catalog, statement, result);
    const hasRepeatedName = exact.columns.some((_, column) => exact.isRepeated(column));
    if (hasRepeatedName && exact.rowCount > 0) await exact.runWithShadows();
    return exact;
  }

  get rowCount(): number {
    return this.result.getNumTuples();
  }

  async read(count: number): Promise<unknown[][]> {
    const rows: unknown[][] = [];
    while (rows.length < count) rows.push(this.toValues(this.result.getNextSync() as Row));
    await repairElements(this.session, this.catalog, this.columns, rows);
    return rows;
  }

  async runWithShadows(): Promise<void> {
    this.session.release(this.result);
    const extras: ExtraColumn[] = [];
    this.columns.forEach(({ type }, column) => {
      if (this.isRepeated(column)) extras.push({ column, kind: 'copy' });
      if (mayRound(type) && hasText(type)) extras.push({ column, kind: 'shadow' });
    });
    const { query, parameters } = this.statement;
    const edits: Edit[] = [];
    for (const branch of parseBranches(query)) {
      edits.push(await this.addColumns(branch, extras, edits.length === 0));
    }
    if (edits.length === 0) throw inexact('The result');
    this.result = await this.session.read(applyEdits(query, edits), parameters);
    this.extras = extras;
  }

  private async addColumns(branch: Branch, extras: ExtraColumn[], isFirst: boolean): Promise<Edit> {
    const names =
      isFirst || !hasStar(branch.items)
        ? this.columns.map(({ name }) => name)
        : await this.namesOf(branch);
    const sources = traceColumns(branch.items, names);
    if (!sources) throw inexact('A result with * in it');
    const added = extras.map((extra) => {
      const { expression } = sources[extra.column];
      return `, ${extra.kind === 'copy' ? expression : shadowOf(expression)} AS ${aliasOf(extra)}`;
    });
    return { start: branch.itemsEnd, end: branch.itemsEnd, text: `${added.join('')} ` };
  }

  /** A UNION reports only its first branch's names, so another's star is expanded by running it. */
  private async namesOf(branch: Branch): Promise<string[]> {
    const result = await this.session.read(branch.text, this.statement.parameters);
    const names = result.getColumnNamesSync();
    this.session.release(result);
    return names;
  }

  private isRepeated(column: number): boolean {
    return this.columns.findLastIndex(({ name }) => name === this.columns[column].name) > column;
  }

  private toValues(row: Row): unknown[] {
    const values = this.columns.map(({ name }) => row[name]);
    for (const extra of this.extras ?? []) {
      const { column, kind } = extra;
      const { type } = this.columns[column];
      if (kind === 'copy') values[column] = row[aliasOf(extra)];
      else if (isRounded(values[column], type)) {
        values[column] = restore(values[column], type, row[aliasOf(extra)]);
      }
    }
    for (const column of this.doubtful) {
      const { name, type } = this.columns[column];
      if (!isRounded(values[column], type)) continue;
      throw this.extras ? inexact(`The column ${name}`) : new NeedsShadows();
    }
    return values;
  }
}
