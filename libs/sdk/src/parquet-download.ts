import { randomUUID } from 'node:crypto';
import { rename, rm, writeFile } from 'node:fs/promises';

/** A Parquet file as it arrives. Read it once: iterate it, pass it to `pipeline`, or save it. */
export class ParquetDownload implements AsyncIterable<Uint8Array> {
  private isTaken = false;

  constructor(
    private readonly chunks: AsyncIterable<Uint8Array>,
    readonly rowCount: number,
    readonly truncated: boolean,
  ) {}

  [Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
    if (this.isTaken) throw new TypeError('This download has been read. Ask for it again.');
    this.isTaken = true;
    return this.chunks[Symbol.asyncIterator]();
  }

  /** A file that is already there is replaced only once the download is whole. */
  async saveTo(path: string): Promise<void> {
    const partial = `${path}.${randomUUID().slice(0, 8)}.partial`;
    try {
      await writeFile(partial, this);
      await rename(partial, path);
    } finally {
      await rm(partial, { force: true });
    }
  }
}
