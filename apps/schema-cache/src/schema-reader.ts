import type { CachedSchema } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import type { SchemaName, TableMetadata } from '@graph-olap/warehouse';
import pLimit from 'p-limit';
import { TOO_SLOW, within } from './within.js';

const CONCURRENT_SCHEMAS = 8;

export function keyOf({ catalog, schema }: SchemaName): string {
  return JSON.stringify([catalog, schema]);
}

/** Reads schemas side by side, so that a slow or broken one costs only itself. */
export class SchemaReader {
  private readsBegun = 0;
  private readonly newestRead = new Map<string, number>();

  /** @param onLate Gets a schema that arrived after its refresh had gone on without it. */
  constructor(
    private readonly listTables: (name: SchemaName) => Promise<TableMetadata[]>,
    private readonly patienceMs: number,
    private readonly onLate: (schema: CachedSchema) => void,
  ) {}

  /** The schemas that could be read in time. */
  async read(names: SchemaName[]): Promise<CachedSchema[]> {
    const results = await pLimit(CONCURRENT_SCHEMAS).map(names, async (name) => {
      const reading = this.readOne(name);
      const result = await within(this.patienceMs, reading);
      if (result !== TOO_SLOW) return result;
      log.info(name, 'a schema is slow; going on without it');
      void reading.then((late) => late && this.onLate(late));
      return undefined;
    });
    return results.filter((result) => result !== undefined);
  }

  /** Undefined if the read failed, or if one that began later has overtaken it. */
  private async readOne(name: SchemaName): Promise<CachedSchema | undefined> {
    const turn = ++this.readsBegun;
    try {
      const tables = await this.listTables(name);
      if (turn < (this.newestRead.get(keyOf(name)) ?? 0)) return undefined;
      this.newestRead.set(keyOf(name), turn);
      return { ...name, tables, cachedAt: new Date().toISOString() };
    } catch (error) {
      log.warn({ ...name, err: error }, 'a schema cannot be read; keeping its last copy');
      return undefined;
    }
  }
}
