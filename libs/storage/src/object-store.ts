import type { Readable } from 'node:stream';

export interface StoredObject {
  key: string;
  sizeBytes: number;
}

export interface OpenObject {
  sizeBytes: number;
  content: Readable;
}

export interface Deleted {
  files: number;
  bytes: number;
}

/**
 * Where snapshots, saved results and the schema cache's last good copy live. Keys are paths joined
 * by `/`; a prefix ends in `/`, so that snapshot 1 does not match snapshot 12.
 */
export abstract class ObjectStore {
  /** Where a process on this machine can read the objects in place, if anywhere. */
  abstract readonly folder: string | undefined;

  /** The address of a key or prefix, for people to read. */
  abstract locationOf(key: string): string;

  /** Replaces the object whole: a reader sees the old or the new one, never a part. */
  abstract write(key: string, content: string): Promise<void>;

  abstract read(key: string): Promise<string | undefined>;

  /** Stores a finished local file, which is gone afterwards. */
  abstract moveIn(key: string, localFile: string): Promise<void>;

  /** For an object of any size. The caller reads the content to its end, or destroys it. */
  abstract open(key: string): Promise<OpenObject | undefined>;

  abstract list(prefix: string): Promise<StoredObject[]>;

  abstract deletePrefix(prefix: string): Promise<Deleted>;

  /** Throws unless the store can be used. */
  abstract ping(): Promise<void>;
}
