import { createHash } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { createWriteStream } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { messageOf, UnavailableError, ValidationError } from '@graph-olap/domain';
import { homeLayout } from '@graph-olap/processes';
import { ScratchArea } from '@graph-olap/warehouse';
import { Injectable } from '@nestjs/common';
import { Settings } from '../settings.js';
import { describeParquet } from './describe-parquet.js';
import type { Result } from './result.entity.js';

/** The wrapper's file is finished before its first byte is sent, so a pause means a fault. */
const LONGEST_SILENCE_MS = 60_000;

export type FileFacts = Pick<
  Result,
  'columns' | 'row_count' | 'truncated' | 'size_bytes' | 'sha256'
>;

/**
 * Takes a wrapper's Parquet onto this machine's disk, from where an upload can be resumed.
 * Together, saves hold no more of the disk than the largest result may; the others wait.
 */
@Injectable()
export class ResultSpool {
  private readonly scratch: ScratchArea;
  private readonly maxBytes: number;
  private readonly room = new EventEmitter().setMaxListeners(0);
  private heldBytes = 0;

  constructor(settings: Settings) {
    this.scratch = new ScratchArea(join(homeLayout(settings.home).scratch, 'results'));
    this.maxBytes = settings.maxSavedResultBytes;
  }

  /** The file is whole when `keep` gets it, and gone afterwards. */
  async receive(
    answer: IncomingMessage,
    signal: AbortSignal,
    keep: (file: string) => Promise<void>,
  ): Promise<FileFacts> {
    // Node's parser lets through neither more bytes than this nor fewer.
    const size_bytes = Number(answer.headers['content-length']);
    const truncated = answer.headers['x-truncated'] === 'true';
    try {
      return await this.withRoom(size_bytes, signal, async (folder) => {
        const file = join(folder, 'result.parquet');
        const sha256 = await writeHashed(answer, file);
        const described = await describeParquet(file);
        await keep(file);
        return { ...described, truncated, size_bytes, sha256 };
      });
    } finally {
      answer.destroy();
    }
  }

  /** Removes what a killed process was receiving. */
  sweep(): Promise<void> {
    return this.scratch.sweep();
  }

  private async withRoom<T>(
    bytes: number,
    signal: AbortSignal,
    work: (folder: string) => Promise<T>,
  ): Promise<T> {
    if (!(bytes <= this.maxBytes)) {
      throw new ValidationError(
        `the result has ${bytes} bytes, and a saved one may have ${this.maxBytes} ` +
          '(GRAPH_OLAP_MAX_SAVED_RESULT_BYTES). Save fewer rows or columns, or download it at once.',
        { size_bytes: bytes, max_bytes: this.maxBytes },
      );
    }
    while (this.heldBytes + bytes > this.maxBytes) await once(this.room, 'freed', { signal });
    this.heldBytes += bytes;
    try {
      return await this.scratch.use(work);
    } finally {
      this.heldBytes -= bytes;
      this.room.emit('freed');
    }
  }
}

/** Returns the SHA-256 sum. */
async function writeHashed(answer: IncomingMessage, file: string): Promise<string> {
  const hash = createHash('sha256');
  const silence = setTimeout(() => answer.destroy(new Error('timed out')), LONGEST_SILENCE_MS);
  async function* chunks(): AsyncGenerator<Buffer> {
    for await (const chunk of answer) {
      silence.refresh();
      hash.update(chunk);
      yield chunk;
    }
  }
  try {
    await pipeline(chunks, createWriteStream(file));
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code ?? messageOf(error);
    throw new UnavailableError(
      `The result did not arrive whole from the instance (${cause}), so nothing was saved. Try again.`,
    );
  } finally {
    clearTimeout(silence);
  }
  return hash.digest('hex');
}
