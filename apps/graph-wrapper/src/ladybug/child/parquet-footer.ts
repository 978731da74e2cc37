import { open } from 'node:fs/promises';
import type { FileHandle } from 'node:fs/promises';
import { PARQUET_DESCRIPTION_KEY } from '@graph-olap/domain';
import { parquetMetadata } from 'hyparquet';
import { ByteWriter } from 'hyparquet-writer';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { describeResult } from '../../engine/parquet-description.js';
import type { ResultShape } from '../../engine/parquet-description.js';

const MAGIC = Buffer.from('PAR1');
/** A file ends with the length of its footer, and then the magic. */
const ENDING_BYTES = 8;

/**
 * Names and describes the flat columns of a file that the engine wrote, if it has the given shape.
 * Statistics are dropped: the engine's counts of NULL run on from one row group into the next,
 * and a reader that trusts them skips rows.
 */
export async function mendFooter(path: string, shape: ResultShape): Promise<boolean> {
  const names = shape.columns.map(({ name }) => name);
  const file = await open(path, 'r+');
  try {
    const { size } = await file.stat();
    const ending = await readAt(file, size - ENDING_BYTES, ENDING_BYTES);
    const start = size - ENDING_BYTES - ending.readUInt32LE();
    const metadata = parquetMetadata(await readAt(file, start, size - start));

    const [, ...fields] = metadata.schema;
    if (fields.length !== names.length || Number(metadata.num_rows) !== shape.rowCount)
      return false;
    fields.forEach((field, column) => (field.name = names[column]));
    for (const { columns } of metadata.row_groups) {
      columns.forEach(({ meta_data }, column) => {
        if (!meta_data) return;
        meta_data.path_in_schema = [names[column]];
        meta_data.statistics = undefined;
      });
    }

    metadata.key_value_metadata = [{ key: PARQUET_DESCRIPTION_KEY, value: describeResult(shape) }];

    const footer = new ByteWriter();
    writeMetadata(footer, metadata);
    await file.truncate(start);
    await file.writev([footer.getBytes(), MAGIC], start);
    return true;
  } finally {
    await file.close();
  }
}

async function readAt(file: FileHandle, position: number, length: number): Promise<Buffer> {
  return (await file.read(Buffer.alloc(length), 0, length, position)).buffer;
}
