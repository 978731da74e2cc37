import { rm, stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { Bucket, CreateReadStreamOptions, File } from '@google-cloud/storage';
import pLimit from 'p-limit';
import { digestOf, fileContent } from '../checksum.js';
import { checkedKey, checkedPrefix } from '../keys.js';
import { ObjectStore } from '../object-store.js';
import type { Deleted, OpenObject, StoredObject } from '../object-store.js';
import { retrying } from '../retry.js';
import type { RetryPolicy } from '../retry.js';
import { connect } from './connect.js';
import { GcsError, ifNotFound, mayPass } from './faults.js';
import type { GcsSettings } from './settings.js';
import { Upload } from './upload.js';

const PAGE_SIZE = 1000;
const DELETES_AT_ONCE = 16;

/** A Google Cloud Storage bucket. Every request is safe to repeat, and is repeated. */
export class GcsStore extends ObjectStore {
  readonly folder = undefined;
  private bucket?: Promise<Bucket>;

  constructor(private readonly settings: GcsSettings) {
    super();
  }

  locationOf(key: string): string {
    return `gs://${this.settings.bucket}/${this.nameOf(key)}`;
  }

  async write(key: string, content: string): Promise<void> {
    const bytes = Buffer.from(content);
    await this.upload(key, bytes.length, () => Readable.from([bytes]));
  }

  async moveIn(key: string, localFile: string): Promise<void> {
    const { size } = await stat(localFile);
    await this.upload(key, size, () => fileContent(localFile));
    await rm(localFile);
  }

  async read(key: string): Promise<string | undefined> {
    const bytes = await this.request('read', key, (bucket) =>
      this.download(bucket.file(this.nameOf(key)), { validation: 'crc32c' }).catch(ifNotFound),
    );
    return bytes?.toString('utf8');
  }

  async open(key: string): Promise<OpenObject | undefined> {
    const found = await this.request('read', key, (bucket) =>
      bucket.file(this.nameOf(key)).getMetadata().catch(ifNotFound),
    );
    if (!found) return undefined;
    const [{ size, generation }] = found;
    const chunks = this.chunksOf(key, Number(size), generation);
    return { sizeBytes: Number(size), content: Readable.from(chunks, { objectMode: false }) };
  }

  async list(prefix: string): Promise<StoredObject[]> {
    const objects: StoredObject[] = [];
    let pageToken: string | undefined;
    do {
      const page = { prefix: this.nameOf(checkedPrefix(prefix)), maxResults: PAGE_SIZE, pageToken };
      const [files, next] = await this.request('list', prefix, (bucket) =>
        bucket.getFiles({ ...page, autoPaginate: false }),
      );
      for (const { name, metadata } of files) {
        const key = name.slice(this.settings.prefix.length);
        objects.push({ key, sizeBytes: Number(metadata.size) });
      }
      pageToken = (next as { pageToken?: string } | null)?.pageToken;
    } while (pageToken);
    return objects;
  }

  async deletePrefix(prefix: string): Promise<Deleted> {
    const objects = await this.list(prefix);
    await pLimit(DELETES_AT_ONCE).map(objects, ({ key }) =>
      this.request('delete', prefix, (bucket) =>
        bucket.file(this.settings.prefix + key).delete({ ignoreNotFound: true }),
      ),
    );
    return { files: objects.length, bytes: objects.reduce((sum, o) => sum + o.sizeBytes, 0) };
  }

  /** Lists, since reading the bucket's own metadata takes a further permission. */
  async ping(): Promise<void> {
    const { bucket: name, prefix } = this.settings;
    await this.once(`reach gs://${name}`, (bucket) =>
      bucket.getFiles({ prefix, maxResults: 1, autoPaginate: false }),
    );
  }

  private async upload(key: string, sizeBytes: number, read: () => Readable): Promise<void> {
    const md5 = (await digestOf('md5', read())).toString('base64');
    const upload = new Upload({ read, sizeBytes, md5 }, this.settings.chunkBytes);
    await this.request(
      'write',
      key,
      (bucket) => upload.try(bucket.file(this.nameOf(key))),
      (error) => upload.mayPass(error),
    );
  }

  /** By ranges of one generation, so that a broken connection costs one chunk and mixes nothing. */
  private async *chunksOf(
    key: string,
    sizeBytes: number,
    generation: string | number | undefined,
  ): AsyncGenerator<Buffer> {
    const { chunkBytes } = this.settings;
    for (let start = 0; start < sizeBytes; start += chunkBytes) {
      const length = Math.min(chunkBytes, sizeBytes - start);
      yield this.request('read', key, async (bucket) => {
        const file = bucket.file(this.nameOf(key), { generation });
        const chunk = await this.download(file, { start, end: start + length - 1 });
        if (chunk.length !== length) throw new Error(`${chunk.length} of ${length} bytes came`);
        return chunk;
      });
    }
  }

  /** The client's own timeout ends with the headers, and it can miss a body that breaks off. */
  private async download(file: File, options: CreateReadStreamOptions): Promise<Buffer> {
    const content = file.createReadStream(options);
    const timer = setTimeout(
      () => content.destroy(new Error('timed out')),
      this.settings.timeoutMs,
    );
    return buffer(content).finally(() => clearTimeout(timer));
  }

  private request<T>(
    verb: string,
    key: string,
    call: (bucket: Bucket) => Promise<T>,
    isWorthRepeating: RetryPolicy['mayPass'] = mayPass,
  ): Promise<T> {
    const task = `${verb} ${this.locationOf(key)}`;
    const policy = { tries: this.settings.tries, mayPass: isWorthRepeating };
    return retrying(policy, () => this.once(task, call));
  }

  private async once<T>(task: string, call: (bucket: Bucket) => Promise<T>): Promise<T> {
    const bucket = await (this.bucket ??= connect(this.settings));
    return call(bucket).catch((error) => {
      throw new GcsError(task, error);
    });
  }

  private nameOf(key: string): string {
    return this.settings.prefix + checkedKey(key);
  }
}
