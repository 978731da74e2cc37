import type { QueryAnswer } from '../contract.js';
import { GraphOlapError } from '../errors.js';

export type Row = Record<string, unknown>;

export interface GraphNode extends Row {
  _id: unknown;
  _label: string;
}

/** A repeated name gets a suffix, so that no column hides another. */
function distinctNames(columns: string[]): string[] {
  const names = new Set<string>();
  for (const column of columns) {
    let name = column;
    for (let n = 1; names.has(name) || (name !== column && columns.includes(name)); n++) {
      name = `${column}_${n}`;
    }
    names.add(name);
  }
  return [...names];
}

/** The server's answer as it came, which also iterates as one object for each row. */
export class QueryResult<Shape = Row> implements QueryAnswer, Iterable<Shape> {
  declare readonly columns: string[];
  declare readonly column_types: string[];
  declare readonly rows: unknown[][];
  declare readonly row_count: number;
  declare readonly execution_time_ms: number;
  declare readonly truncated: boolean;

  constructor(answer: QueryAnswer) {
    Object.assign(this, answer);
  }

  *[Symbol.iterator](): Iterator<Shape> {
    const names = distinctNames(this.columns);
    for (const row of this.rows) {
      yield Object.fromEntries(names.map((name, i) => [name, row[i]])) as Shape;
    }
  }

  toObjects(): Shape[] {
    return [...this];
  }

  /** The value of a result of one row and one column. */
  scalar<Value = unknown>(): Value {
    const { rows, columns } = this;
    if (rows.length === 1 && columns.length === 1) return rows[0][0] as Value;
    throw new GraphOlapError(
      `Expected one value, but got ${rows.length} row(s) of ${columns.length} column(s).`,
    );
  }
}
