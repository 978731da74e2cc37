import type { CachedSchema } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import type { ObjectStore } from '@graph-olap/storage';
import type { SchemaName, WarehouseContext } from '@graph-olap/warehouse';
import pLimit from 'p-limit';

/** Whose view of the warehouse a copy holds. */
export type Identity = Pick<WarehouseContext, 'tenant' | 'warehouseUser' | 'dataDir'>;

export function isSameIdentity(a: Partial<Identity>, b: Partial<Identity>): boolean {
  return a.warehouseUser === b.warehouseUser && a.dataDir === b.dataDir;
}

/** All that the cache knows of one tenant. */
export interface Copy {
  allowed: SchemaName[];
  schemas: CachedSchema[];
  /** The warehouse's revision when the last refresh began. */
  revision?: string;
  refreshedAt: string | null;
}

export const EMPTY_COPY: Copy = { allowed: [], schemas: [], refreshedAt: null };

const FORMAT_VERSION = 1;

export function copyPrefix(tenant: string): string {
  return `${tenant}/schema-cache/`;
}

/** The last good copy. The next refresh can replace it, so trouble with it is only logged. */
export class StoredCopyRepository {
  private readonly inTurn = pLimit(1);
  private readonly key: string;

  constructor(
    private readonly store: ObjectStore,
    private readonly identity: Identity,
  ) {
    this.key = `${copyPrefix(identity.tenant)}catalog.json`;
  }

  async load(): Promise<Copy | undefined> {
    try {
      const text = await this.store.read(this.key);
      if (text === undefined) return undefined;
      const { formatVersion, identity = {}, ...copy } = JSON.parse(text);
      if (!isSameIdentity(identity, this.identity)) return undefined;
      if (formatVersion === FORMAT_VERSION) return copy;
      log.warn(
        { formatVersion },
        "the stored copy has another release's format, so the warehouse is read again",
      );
    } catch (error) {
      log.warn({ err: error }, 'the stored copy cannot be read');
    }
    return undefined;
  }

  /** Whether the tenant was last read as someone else, or from another folder. */
  async isAnothers(): Promise<boolean> {
    try {
      const { identity = {} } = JSON.parse((await this.store.read(this.key)) ?? '{}');
      return !isSameIdentity(identity, this.identity);
    } catch {
      return false;
    }
  }

  /** Saves land in the order they were asked for. */
  save(copy: Copy): Promise<void> {
    const stored = { formatVersion: FORMAT_VERSION, identity: this.identity, ...copy };
    return this.inTurn(() => this.store.write(this.key, JSON.stringify(stored))).catch((error) =>
      log.warn({ err: error }, 'the copy could not be stored'),
    );
  }

  /** Resolves when every save asked for so far has ended. */
  flush(): Promise<void> {
    return this.inTurn(() => {});
  }
}
