import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import http from 'node:http';
import type { IncomingMessage } from 'node:http';
import https from 'node:https';
import { join } from 'node:path';
import { json, text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { INSTANCE_TOKEN_HEADER } from '@graph-olap/contracts';
import type { ErrorResponseDto } from '@graph-olap/contracts';
import { messageOf } from '@graph-olap/domain';
import type { ManifestFile } from '@graph-olap/domain';
import { retrying } from '@graph-olap/storage';
import pLimit from 'p-limit';
import type { Settings } from '../settings.js';
import { LoadFailure } from './load-failure.js';
import { damaged, SnapshotSource } from './snapshot-source.js';
import type { LocalFile } from './snapshot-source.js';

const FILES_AT_ONCE = 4;
/** About a minute and a half, which outlasts a control plane's restart. */
const TRIES = 16;
/** A file that arrives wrong twice is wrong in the store. */
const CHECKSUM_TRIES = 2;
/** Longer than the control plane waits for the store before it asks again. */
const SILENCE_MS = 150_000;

class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const isMissing = (error: unknown): boolean => error instanceof Refusal && error.status === 404;

function mayPass(error: unknown): boolean {
  if (error instanceof Refusal) return error.status >= 500 || error.status === 429;
  const { code = '' } = error as NodeJS.ErrnoException;
  return !['ABORT_ERR', 'ENOSPC', 'EDQUOT', 'EROFS', 'EACCES'].includes(code);
}

/** Copies the files through the control plane, so that the wrapper needs no access to the store. */
export class DownloadSource extends SnapshotSource {
  private readonly folder: string;
  private readonly inTurn = pLimit(FILES_AT_ONCE);
  private readonly released = new AbortController();

  constructor(private readonly settings: Settings) {
    super();
    this.folder = join(settings.scratchFolder, 'snapshot');
  }

  async readManifest(key: string): Promise<string | undefined> {
    await mkdir(this.folder, { recursive: true });
    return this.download(key, text).catch((error) => {
      if (isMissing(error)) return undefined;
      throw error;
    });
  }

  fetch(file: ManifestFile): Promise<LocalFile> {
    const path = join(this.folder, `${randomUUID()}.parquet`);
    return this.inTurn(async () => {
      for (let tried = 0; tried < CHECKSUM_TRIES; tried++) {
        const sha256 = await this.save(file.key, path);
        if (sha256 === file.sha256) return { ...file, path, verify: async () => {} };
      }
      throw damaged(`${file.key} does not match its checksum`);
    });
  }

  async release(): Promise<void> {
    this.released.abort();
    await rm(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  /** Returns the SHA-256 sum of what it saved. */
  private async save(key: string, path: string): Promise<string> {
    try {
      return await this.download(key, async (content) => {
        const hash = createHash('sha256');
        const saved = pipeline(content, createWriteStream(path, { highWaterMark: 1 << 20 }));
        content.on('data', (chunk) => hash.update(chunk));
        await saved;
        return hash.digest('hex');
      });
    } catch (error) {
      if (isMissing(error)) throw damaged(`${key} cannot be read (${messageOf(error)})`);
      throw new LoadFailure('DATA_LOAD_ERROR', `${key} cannot be downloaded: ${messageOf(error)}`);
    }
  }

  private download<T>(key: string, take: (content: IncomingMessage) => Promise<T>): Promise<T> {
    return retrying({ tries: TRIES, mayPass }, async () => {
      const response = await this.request(key);
      const { statusCode = 0 } = response;
      if (statusCode === 200) return take(response);
      const body = (await json(response).catch(() => ({}))) as Partial<ErrorResponseDto>;
      throw new Refusal(statusCode, body.error?.message ?? `HTTP ${statusCode}`);
    });
  }

  private request(key: string): Promise<IncomingMessage> {
    const { controlPlaneUrl, instanceId, instanceToken } = this.settings;
    const url = new URL(`${controlPlaneUrl}/api/internal/instances/${instanceId}/snapshot-file`);
    url.searchParams.set('key', key);
    const headers = { [INSTANCE_TOKEN_HEADER]: instanceToken };
    const options = { headers, signal: this.released.signal, timeout: SILENCE_MS };
    return new Promise((resolve, reject) => {
      const request = (url.protocol === 'https:' ? https : http).get(url, options, resolve);
      request.on('error', reject);
      request.on('timeout', () => request.destroy(new Error('the control plane fell silent')));
    });
  }
}
