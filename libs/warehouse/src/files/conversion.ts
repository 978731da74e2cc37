import type { Session } from '../duckdb/session.js';
import type { FileOptions } from './file-options.js';

/** What the steps of one file's conversion share. */
export interface Conversion {
  session: Session;
  path: string;
  options: FileOptions;
  warn(message: string, place?: string): void;
}

/** A file is first loaded as text into this table, whose columns are `c0`, `c1` and so on. */
export const CELLS = 'cells';

export function cellColumns(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `c${index}`);
}

export interface CellColumn {
  /** Empty if the file gives it none. */
  name: string;
  /** Narrows the types that the text may be read as, where the format marks them. */
  holds?: 'strings' | 'numbers' | 'mixed';
  /** SQL for the column's value, where the reader has settled the type itself. */
  value?: string;
}

/** Describes the text that a reader has put in `CELLS`. */
export interface Cells {
  columns: CellColumn[];
  delimiter?: string;
  /** Where in the file a value first appears, such as `line 12`. */
  placeOf(column: number, value: string): Promise<string | undefined>;
}
