import { PARQUET_DESCRIPTION_KEY } from '@graph-olap/domain';
import { asyncBufferFromFile, parquetMetadataAsync, parquetSchema } from 'hyparquet';
import type { Result } from './result.entity.js';

/** From the footer of a wrapper's file, which names each column's type in the graph. */
export async function describeParquet(
  file: string,
): Promise<Pick<Result, 'columns' | 'row_count'>> {
  const footer = await parquetMetadataAsync(await asyncBufferFromFile(file));
  const described = footer.key_value_metadata?.find(({ key }) => key === PARQUET_DESCRIPTION_KEY);
  if (!described?.value) throw new Error("The instance's Parquet does not describe its columns.");
  const types: string[] = JSON.parse(described.value).column_types;
  const names = parquetSchema(footer).children.map(({ element }) => element.name);
  return {
    columns: names.map((name, column) => ({ name, type: types[column] })),
    row_count: Number(footer.num_rows),
  };
}
