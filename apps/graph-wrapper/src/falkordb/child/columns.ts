// Whole columns are read from the stored files. The engine would print each value as text.
import type { DuckDBConnection } from '@duckdb/node-api';
import { scatter } from '../../duckdb/scatter.js';
import { sqlText } from '../../duckdb/sql.js';
import type { Adjacency, PropertySchema, TableDefinition } from '../../engine/graph-engine.js';
import { keyPositions } from '../../engine/key-positions.js';
import type { ColumnForm, ColumnReader } from '../../engine/node-columns.js';
import { asValueType, isInteger } from '../../engine/value-type.js';
import { heldType } from '../held-types.js';
import { columnOf, fileOf } from './catalog.js';
import type { Catalog, StoredTable } from './catalog.js';

export function propertiesIn({ tables }: Catalog): Map<string, PropertySchema[]> {
  const describe = ({ properties }: StoredTable): PropertySchema[] =>
    properties.map(({ name, type }) => ({
      name,
      type: asValueType(type),
      heldAs: asValueType(heldType(type)),
    }));
  return new Map(tables.map((table) => [table.name, describe(table)]));
}

/** Reads from the graph's files, as the catalog lists them now. */
export class StoredColumns implements ColumnReader {
  constructor(
    readonly db: DuckDBConnection,
    private readonly catalog: Catalog,
  ) {}

  async column(label: string, { name }: PropertySchema, form: ColumnForm): Promise<string> {
    const column = columnOf(this.catalog.table(label), name);
    return form === 'length' ? `(SELECT place, len(value) AS value FROM ${column})` : column;
  }

  async adjacency({ name, ends }: TableDefinition, weightProperty?: string): Promise<Adjacency> {
    const table = this.catalog.table(name, ends);
    const offsets = new Uint32Array(this.catalog.table(ends?.from ?? '').rowCount + 1);
    const targets = new Uint32Array(table.rowCount);
    const weightColumn = table.properties.findIndex((property) => property.name === weightProperty);
    const weights = weightColumn < 0 ? undefined : new Float64Array(table.rowCount).fill(NaN);
    if (table.rowCount === 0) return { offsets, targets, weights };

    const edges = `read_parquet(${sqlText(fileOf(table))})`;
    const byEdge = (value: string): string =>
      `SELECT file_row_number AS place, ${value} AS value FROM ${edges}`;
    await scatter(this.db, byEdge('target'), targets);
    if (weights) await scatter(this.db, byEdge(`c${weightColumn}::DOUBLE`), weights);
    const degrees = `SELECT source + 1 AS place, count(*)::UINTEGER AS value FROM ${edges} GROUP BY 1`;
    await scatter(this.db, degrees, offsets);
    for (let node = 1; node < offsets.length; node++) offsets[node] += offsets[node - 1];
    return { offsets, targets, weights };
  }

  findNodes(node: TableDefinition, keys: string[]): Promise<(number | undefined)[]> {
    return keyPositions(node, keys, (texts) => this.readKeys(node, 'c0::VARCHAR', texts));
  }

  async keysAt(node: TableDefinition, positions: number[]): Promise<string[]> {
    const keys = await this.readKeys(node, 'place', positions);
    return positions.map((position) => keys[position]);
  }

  async exportKeys(node: TableDefinition, file: string): Promise<void> {
    const table = this.catalog.table(node.name);
    const key = isInteger(asValueType(node.columns[0].type)) ? 'c0' : 'c0::VARCHAR';
    const rows =
      table.rowCount > 0 ? sqlText(fileOf(table)) : '(SELECT 0 AS place, 0 AS c0 LIMIT 0)';
    await this.db.run(`COPY (SELECT place, ${key} AS key FROM ${rows}) TO ${sqlText(file)}`);
  }

  /** The keys by position, with holes wherever `sought` is not in `list`. */
  private async readKeys(
    node: TableDefinition,
    sought: string,
    list: (string | number)[],
  ): Promise<string[]> {
    const table = this.catalog.table(node.name);
    const keys: string[] = [];
    if (table.rowCount === 0) return keys;
    const listed = `from_json(${sqlText(JSON.stringify(list.map(wellFormed)))}, '["VARCHAR"]')`;
    await scatter(
      this.db,
      `SELECT place, c0::VARCHAR AS value FROM ${sqlText(fileOf(table))}
       WHERE ${sought}::VARCHAR IN (SELECT unnest(${listed})) ORDER BY place`,
      keys,
    );
    return keys;
  }
}

function wellFormed(item: string | number): string {
  return String(item).toWellFormed();
}
