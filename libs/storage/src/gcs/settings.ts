import { StartupError } from '@graph-olap/service-kit';
import type { Environment } from '@graph-olap/service-kit';
import { checkedPrefix } from '../keys.js';

export interface GcsSettings {
  bucket: string;
  /** Comes before every key. Empty, or ending in a slash. */
  prefix: string;
  project: string | undefined;
  /** An emulator's address. With one, no credentials are looked up or sent. */
  endpoint: string | undefined;
  /** How much one request carries, in either direction. */
  chunkBytes: number;
  timeoutMs: number;
  tries: number;
}

const BUCKET_NAME = /^[a-z0-9][a-z0-9._-]{1,220}[a-z0-9]$/;

export function readGcsSettings(environment: Environment): GcsSettings {
  if (process.env.STORAGE_EMULATOR_HOST !== undefined) {
    throw new StartupError(
      "STORAGE_EMULATOR_HOST sends some of Google's client's requests to wrong paths. " +
        'Unset it, and name the emulator in GRAPH_OLAP_GCS_ENDPOINT.',
    );
  }
  return {
    bucket: readBucket(environment),
    prefix: readPrefix(environment),
    project: environment.optional('GCS_PROJECT'),
    endpoint: readEndpoint(environment),
    chunkBytes: environment.integer('GCS_CHUNK_MB', 8, { max: 1024 }) * 1024 * 1024,
    timeoutMs: environment.integer('GCS_TIMEOUT_SECONDS', 60, { max: 3600 }) * 1000,
    tries: environment.integer('GCS_TRIES', 8),
  };
}

function readBucket(environment: Environment): string {
  const bucket = environment.text('GCS_BUCKET');
  if (BUCKET_NAME.test(bucket)) return bucket;
  throw new StartupError(
    `GRAPH_OLAP_GCS_BUCKET must be a bucket's name alone, such as my-graphs, not "${bucket}". ` +
      'A path within the bucket goes in GRAPH_OLAP_GCS_PREFIX.',
  );
}

function readPrefix(environment: Environment): string {
  const prefix = environment.optional('GCS_PREFIX');
  if (!prefix) return '';
  try {
    return checkedPrefix(prefix.endsWith('/') ? prefix : `${prefix}/`);
  } catch {
    throw new StartupError(
      `GRAPH_OLAP_GCS_PREFIX must be a path such as graphs/test, not "${prefix}".`,
    );
  }
}

function readEndpoint(environment: Environment): string | undefined {
  const endpoint = environment.optional('GCS_ENDPOINT');
  if (!endpoint || (/^https?:\/\/[^/]+\/?$/.test(endpoint) && URL.canParse(endpoint))) {
    return endpoint;
  }
  throw new StartupError(
    `GRAPH_OLAP_GCS_ENDPOINT must be an http(s) URL without a path, not "${endpoint}".`,
  );
}
