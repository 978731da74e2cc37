import fs from 'node:fs/promises';
import { parquetMetadata } from 'hyparquet';
import type { FileMetaData, RowGroup } from 'hyparquet';
import { ByteWriter } from 'hyparquet-writer';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';

const MAGIC = Buffer.from('PAR1');
/** A file ends with the length of its footer, and then the magic. */
const ENDING_BYTES = 8;

/** One Parquet file, made of small ones of the same columns without decoding their rows. */
export class JoinedParquet {
  private metadata?: FileMetaData;
  private size = MAGIC.length;

  constructor(private readonly path: string) {}

  async append(partPath: string): Promise<void> {
    const part = await fs.readFile(partPath);
    const footerEnd = part.length - ENDING_BYTES;
    const footerStart = footerEnd - part.readUInt32LE(footerEnd);
    const own = parquetMetadata(new Uint8Array(part.subarray(footerStart)).buffer);
    if (!this.metadata) await fs.writeFile(this.path, MAGIC);
    this.metadata ??= { ...own, num_rows: 0n, row_groups: [] };

    const shift = BigInt(this.size - MAGIC.length);
    this.metadata.row_groups.push(...own.row_groups.map((group) => moved(group, shift)));
    this.metadata.num_rows += own.num_rows;
    await fs.appendFile(this.path, part.subarray(MAGIC.length, footerStart));
    this.size += footerStart - MAGIC.length;
  }

  async finish(): Promise<void> {
    if (!this.metadata) throw new Error('A Parquet file needs a part, for its columns.');
    const footer = new ByteWriter();
    writeMetadata(footer, this.metadata);
    await fs.appendFile(this.path, Buffer.concat([footer.getBytes(), MAGIC]));
  }
}

/** Statistics are left out: a load reads every row, and they do not all survive being parsed. */
function moved({ columns, num_rows, total_byte_size }: RowGroup, shift: bigint): RowGroup {
  const chunks = columns.map(({ meta_data: chunk }) => ({
    file_offset: 0n,
    meta_data: chunk && {
      type: chunk.type,
      encodings: chunk.encodings,
      path_in_schema: chunk.path_in_schema,
      codec: chunk.codec,
      num_values: chunk.num_values,
      total_uncompressed_size: chunk.total_uncompressed_size,
      total_compressed_size: chunk.total_compressed_size,
      data_page_offset: chunk.data_page_offset + shift,
      dictionary_page_offset: chunk.dictionary_page_offset && chunk.dictionary_page_offset + shift,
    },
  }));
  return { columns: chunks, num_rows, total_byte_size };
}
