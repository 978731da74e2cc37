import { messageOf } from '@graph-olap/domain';
import type { ManifestFile } from '@graph-olap/domain';
import { sha256OfFile } from '@graph-olap/storage';
import type { FolderStore } from '@graph-olap/storage';
import { LoadFailure } from './load-failure.js';

export interface LocalFile extends ManifestFile {
  path: string;
  /** Throws unless the file matches its checksum. */
  verify(): Promise<void>;
}

export function damaged(problem: string): LoadFailure {
  const message = `The snapshot is damaged: ${problem}. Make a new snapshot.`;
  return new LoadFailure('DATA_LOAD_ERROR', message);
}

/** Where a wrapper gets its snapshot. */
export abstract class SnapshotSource {
  abstract readManifest(key: string): Promise<string | undefined>;

  abstract fetch(file: ManifestFile): Promise<LocalFile>;

  /** Ends any fetch, and frees the disk that fetched files took. */
  abstract release(): Promise<void>;
}

/** Reads the files where they lie, in a store on this machine. */
export class FolderSource extends SnapshotSource {
  constructor(private readonly store: FolderStore) {
    super();
  }

  readManifest(key: string): Promise<string | undefined> {
    return this.store.read(key);
  }

  async fetch(file: ManifestFile): Promise<LocalFile> {
    const { key, sha256 } = file;
    const path = await this.store.localPathOf(key).catch((error) => {
      throw damaged(`${key} cannot be read (${messageOf(error)})`);
    });
    const verify = async (): Promise<void> => {
      if ((await sha256OfFile(path)) !== sha256) {
        throw damaged(`${key} does not match its checksum`);
      }
    };
    return { ...file, path, verify };
  }

  async release(): Promise<void> {}
}
