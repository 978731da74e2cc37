// Arrays of numbers reach DuckDB as plain Parquet, which takes no call for each value.
import { setImmediate } from 'node:timers/promises';
import { fileWriter, ParquetWriter } from 'hyparquet-writer';
import type { SchemaElement } from 'hyparquet-writer';
import { sqlFiles } from './sql.js';

export interface NumberField {
  name: string;
  type: 'DOUBLE' | 'FLOAT';
  /** Its values from the row `start` up to the row `end`. */
  slice(start: number, end: number): Float64Array | Float32Array;
}

const BATCH_ROWS = 100_000;
const BATCH_CELLS = 2 ** 20;

export async function writeNumberFile(
  file: string,
  fields: NumberField[],
  rowCount: number,
): Promise<void> {
  const schema = fields.map(({ name, type }): SchemaElement => {
    return { name, type, repetition_type: 'REQUIRED' };
  });
  const parquet = new ParquetWriter({
    writer: fileWriter(file),
    schema: [{ name: 'cells', num_children: fields.length }, ...schema],
    codec: 'UNCOMPRESSED',
    statistics: false,
  });
  const step = Math.min(BATCH_ROWS, Math.ceil(BATCH_CELLS / fields.length));
  for (let start = 0; start < rowCount; start += step) {
    const columnData = fields.map((field) => ({
      name: field.name,
      data: field.slice(start, Math.min(start + step, rowCount)),
      encoding: 'PLAIN' as const,
    }));
    await parquet.write({ columnData, rowGroupSize: step });
    // Lets other requests through.
    await setImmediate();
  }
  await parquet.finish();
}

export function readFiles(...files: string[]): string {
  return `read_parquet(${sqlFiles(files)}, hive_partitioning = false)`;
}

/** A field for each dimension. `vectorAt` is the vector that a row holds; -1 for NULL. */
export function vectorFields(
  name: string,
  { dimension, values }: { dimension: number; values: ArrayLike<unknown> },
  vectorAt: ArrayLike<number>,
): NumberField[] {
  return Array.from({ length: dimension }, (_, axis) => ({
    name: `${name}_${axis}`,
    type: 'FLOAT',
    slice(start, end) {
      const floats = new Float32Array(end - start);
      for (let row = start; row < end; row++) {
        const vector = vectorAt[row];
        floats[row - start] = vector < 0 ? NaN : (values[vector * dimension + axis] as number);
      }
      return floats;
    },
  }));
}

/** The SQL that joins those fields into a list. */
export function vectorSql(name: string, dimension: number): string {
  const axes = Array.from({ length: dimension }, (_, axis) => `${name}_${axis}`);
  return `CASE WHEN NOT isnan(${axes[0]}) THEN [${axes.join(', ')}] END`;
}
