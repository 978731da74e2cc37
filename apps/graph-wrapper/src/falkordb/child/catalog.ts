// FalkorDB is a copy, in memory, of Parquet files in the graph's folder. The catalog lists them.
import { readFile, rename, writeFile } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import type { ManifestColumn } from '@graph-olap/domain';
import { sqlText } from '../../duckdb/sql.js';
import type { TableDefinition } from '../../engine/graph-engine.js';

const FILE_NAME = 'catalog.json';

export interface StoredProperty extends ManifestColumn {
  /** The file of an algorithm's result. Without one, it is a column of its table's file. */
  writtenTo?: string;
}

/** Its file has a node's `place` or an edge's `source` and `target`, and then `c0`, `c1`, … */
export interface StoredTable extends Omit<TableDefinition, 'columns'> {
  number: number;
  rowCount: number;
  /** The engine numbers nodes, and edges apart from them, in the order of loading. */
  firstId: number;
  properties: StoredProperty[];
  /** The file of edges that an algorithm wrote. Their type has a table for each two labels. */
  writtenTo?: string;
}

export function fileOf({ number, writtenTo }: StoredTable): string {
  return writtenTo ?? `table-${number}.parquet`;
}

/** SQL for a node property's `place` and `value`. */
export function columnOf(table: StoredTable, name: string): string {
  const index = table.properties.findIndex((property) => property.name === name);
  const { writtenTo, type } = table.properties[index];
  if (!writtenTo) return `(SELECT place, c${index} AS value FROM ${sqlText(fileOf(table))})`;
  const isNumber = type.kind === 'DOUBLE' || type.kind === 'INT64';
  const stored = isNumber ? `nullif(value, 'NaN'::DOUBLE)` : 'value';
  const value = type.kind === 'LIST' ? stored : `${stored}::${type.kind}`;
  return `(SELECT file_row_number AS place, ${value} AS value FROM read_parquet(${sqlText(writtenTo)}))`;
}

export class Catalog {
  private readonly labels: StoredTable[];

  constructor(readonly tables: StoredTable[]) {
    this.labels = tables.filter(({ kind }) => kind === 'node');
  }

  static async read(): Promise<Catalog> {
    try {
      return new Catalog(JSON.parse(await readFile(FILE_NAME, 'utf8')));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return new Catalog([]);
      throw error;
    }
  }

  /** The rename is what makes a load or a write count. */
  async save(): Promise<void> {
    await writeFile(`${FILE_NAME}.draft`, JSON.stringify(this.tables), { flush: true });
    await rename(`${FILE_NAME}.draft`, FILE_NAME);
  }

  writtenFiles(): string[] {
    return this.tables
      .flatMap((table) => [table, ...table.properties])
      .flatMap(({ writtenTo }) => writtenTo ?? []);
  }

  table(name: string, ends?: TableDefinition['ends']): StoredTable {
    const table = this.tables.find(
      (candidate) => candidate.name === name && (!ends || isDeepStrictEqual(candidate.ends, ends)),
    );
    if (!table) throw new Error(`The label or edge type ${name} does not exist.`);
    return table;
  }

  /** The names of the properties that were dates or times in the snapshot. */
  timeProperties(): string[] {
    return this.tables
      .flatMap(({ properties }) => properties)
      .filter(({ type }) => type.kind === 'DATE' || type.kind === 'TIMESTAMP')
      .map(({ name }) => name);
  }

  labelOf(nodeId: number): StoredTable {
    const table = this.labels.find(({ firstId, rowCount }) => nodeId < firstId + rowCount);
    if (!table) throw new Error(`No label has the node ${nodeId}.`);
    return table;
  }
}
