import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { File, FileMetadata } from '@google-cloud/storage';
import { GcsError, ifNotFound, mayPass, statusOf } from './faults.js';

export interface Content {
  read(): Readable;
  sizeBytes: number;
  /** In base64. MD5 and not CRC32C, which the client computes byte by byte in JavaScript. */
  md5: string;
}

/** The content arrived damaged, the session has ended, or the object has changed meanwhile. */
const NEEDS_NEW_SESSION = [400, 404, 410, 412];

/** One object's way into the bucket, over as many tries as it takes. */
export class Upload {
  private session?: string;
  private wasSessionRefused = false;

  constructor(
    private readonly content: Content,
    private readonly chunkBytes: number,
  ) {}

  /** Goes on from wherever the last try stopped. */
  async try(file: File): Promise<void> {
    this.wasSessionRefused = false;
    const stored = (await file.getMetadata().catch(ifNotFound))?.[0];
    // An earlier try may have landed though its answer was lost.
    if (this.matches(stored)) return;
    try {
      await this.send(file, stored?.generation ?? 0);
    } catch (error) {
      const status = statusOf(error) ?? 0;
      this.wasSessionRefused = this.session ? NEEDS_NEW_SESSION.includes(status) : status === 412;
      if (this.wasSessionRefused) this.session = undefined;
      throw error;
    }
    this.session = undefined;
    if (!this.matches(file.metadata)) throw new Error('the stored checksum differs from ours');
  }

  mayPass(error: unknown): boolean {
    return mayPass(error) || (error instanceof GcsError && this.wasSessionRefused);
  }

  private matches(stored: FileMetadata | undefined): boolean {
    return stored?.md5Hash === this.content.md5;
  }

  /**
   * The precondition keeps a delayed request from replacing a newer object. With the checksum
   * declared, the service refuses damaged content before anyone can read it.
   */
  private async send(file: File, ifGenerationMatch: number | string): Promise<void> {
    const { sizeBytes, md5 } = this.content;
    const destination = file.createWriteStream({
      uri: this.session,
      chunkSize: sizeBytes > this.chunkBytes ? this.chunkBytes : undefined,
      preconditionOpts: { ifGenerationMatch },
      metadata: { md5Hash: md5 },
      validation: false,
    });
    destination.once('uri', (uri: string) => (this.session = uri));
    await pipeline(this.content.read(), destination);
  }
}
