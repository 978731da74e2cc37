import type { CachedSchema } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import type { ObjectStore } from '@graph-olap/storage';
import type { SchemaName } from '@graph-olap/warehouse';
import pLimit from 'p-limit';

/** All that the cache knows. */
export interface Copy {
  allowed: SchemaName[];
  schemas: CachedSchema[];
  /** The warehouse's revision when the last refresh began. */
  revision?: string;
  refreshedAt: string | null;
}

export const EMPTY_COPY: Copy = { allowed: [], schemas: [], refreshedAt: null };

const KEY = 'default/schema-cache/catalog.json';
const FORMAT_VERSION = 1;

/** The last good copy. The next refresh can replace it, so trouble with it is only logged. */
export class StoredCopyRepository {
  private readonly inTurn = pLimit(1);

  constructor(private readonly store: ObjectStore) {}

  async load(): Promise<Copy | undefined> {
    try {
      const text = await this.store.read(KEY);
      if (text === undefined) return undefined;
      const { formatVersion, ...copy } = JSON.parse(text);
      if (formatVersion === FORMAT_VERSION) return copy;
      log.warn({ formatVersion }, 'the stored copy has another format');
    } catch (error) {
      log.warn({ err: error }, 'the stored copy cannot be read');
    }
    return undefined;
  }

  /** Saves land in the order they were asked for. */
  save(copy: Copy): Promise<void> {
    const stored = { formatVersion: FORMAT_VERSION, ...copy };
    return this.inTurn(() => this.store.write(KEY, JSON.stringify(stored))).catch((error) =>
      log.warn({ err: error }, 'the copy could not be stored'),
    );
  }

  /** Resolves when every save asked for so far has ended. */
  flush(): Promise<void> {
    return this.inTurn(() => {});
  }
}
