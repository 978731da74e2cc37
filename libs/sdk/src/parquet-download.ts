import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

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
      // Unlike writeFile, a pipeline also ends the download if the file cannot be opened.
      await pipeline(Readable.from(this), createWriteStream(partial));
      await rename(partial, path);
    } finally {
      await rm(partial, { force: true });
    }
  }
}
