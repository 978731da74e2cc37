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
import { inexact, isRounded, shadowsFor } from './shadows.js';
import type { Shadow } from './shadows.js';

/** What was read so far must be dropped, and read again after `runWithShadows`. */
export class NeedsShadows extends Error {}

interface ExtraColumn extends Shadow {
  column: number;
  alias: string;
}

/** A row is an object, so of two columns with one name only the last can be read without this. */
const COPY: Shadow = { expression: (column) => column, merge: (_, copy) => copy };

/** A query's result. The query runs as written, and again with shadows only if a value needs it. */
export class ExactResult {
  readonly columns: PropertySchema[];
  private extras?: ExtraColumn[];

  private constructor(
    private readonly session: Session,
    private readonly catalog: Catalog,
    private readonly statement: Statement,
    private result: QueryResult,
  ) {
    const types = result.getColumnDataTypesSync();
    this.columns = result.getColumnNamesSync().map((name, column) => ({
      name,
      type: parseType(types[column]),
    }));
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
    const extras = this.columns
      .flatMap(({ type }, column) =>
        [...(this.isRepeated(column) ? [COPY] : []), ...shadowsFor(type)].map((shadow) => ({
          ...shadow,
          column,
        })),
      )
      .map((extra, index) => ({ ...extra, alias: `_exact_${index}` }));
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
    const added = extras.map(
      ({ expression, column, alias }) => `, ${expression(sources[column].expression)} AS ${alias}`,
    );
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
    for (const { column, merge, alias } of this.extras ?? []) {
      values[column] = merge(values[column], row[alias]);
    }
    const rounded = this.columns.find(({ type }, column) => isRounded(values[column], type));
    if (rounded) throw this.extras ? inexact(`The column ${rounded.name}`) : new NeedsShadows();
    return values;
  }
}
