import type { SchemaStatsDto } from '@graph-olap/contracts';
import { isSchemaAllowed, messageOf, SchemaIndex, UnavailableError } from '@graph-olap/domain';
import type { CachedSchema } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import type { SchemaName, Warehouse, WarehouseContext } from '@graph-olap/warehouse';
import { keyOf, SchemaReader } from './schema-reader.js';
import { EMPTY_COPY } from './stored-copy.repository.js';
import type { Copy, Identity, StoredCopyRepository } from './stored-copy.repository.js';
import { TOO_SLOW, within } from './within.js';

const LISTING_TIMEOUT_MS = 60_000;
const RETRY_MS = 30_000;
/** Late schemas are published together, since each publication rebuilds the whole index. */
const LATE_BATCH_MS = 250;

/** One tenant's tables, as one identity sees them. */
export class SchemaService {
  private copy = EMPTY_COPY;
  private index = new SchemaIndex([]);
  private readonly reader: SchemaReader;
  private readonly unpublished = new Map<string, CachedSchema>();
  private running?: Promise<void>;
  private queued?: Promise<void>;
  /** Reads the schemas that a change of the list has newly allowed. */
  private widening?: Promise<void>;
  private retryTimer?: NodeJS.Timeout;
  private lateTimer?: NodeJS.Timeout;
  private isClosed = false;

  constructor(
    private readonly warehouse: Warehouse,
    private readonly identity: Identity,
    private readonly storedCopy: StoredCopyRepository,
    private readonly patienceMs: number,
  ) {
    this.reader = new SchemaReader(
      (name) => warehouse.listTables(name, this.context),
      patienceMs,
      (schema) => this.acceptLate(schema),
    );
  }

  private get context(): WarehouseContext {
    return { ...this.identity, allowedSchemas: this.copy.allowed };
  }

  async restore(): Promise<void> {
    const stored = await this.storedCopy.load();
    try {
      if (stored) this.swapIn(stored);
    } catch (error) {
      log.warn({ err: error }, 'the stored copy is damaged');
    }
  }

  /** Catches up with a warehouse that has changed, if that can be done soon enough. */
  async currentIndex(): Promise<SchemaIndex> {
    // Twice the patience leaves time for a refresh that gives up on a slow schema.
    await within(2 * this.patienceMs, this.catchUp());
    return this.index;
  }

  async stats(): Promise<SchemaStatsDto> {
    const { totals } = await this.currentIndex();
    return { ...totals, last_refresh: this.copy.refreshedAt };
  }

  /** Hides other schemas at once. Newly allowed ones are read in the background. */
  async allow(allowed: SchemaName[]): Promise<void> {
    if (allowed.map(keyOf).join() === this.copy.allowed.map(keyOf).join()) return;
    const published = this.publish({ allowed, revision: undefined });
    this.widening = this.refresh().catch(() => {});
    await published;
  }

  /** Resolves after a refresh that began no earlier than this call. Callers share refreshes. */
  refresh(): Promise<void> {
    if (this.queued) return this.queued;
    if (!this.running) {
      this.running = this.readWarehouse().finally(() => (this.running = undefined));
      return this.running;
    }
    const next = (): Promise<void> => {
      this.queued = undefined;
      return this.refresh();
    };
    this.queued = this.running.then(next, next);
    return this.queued;
  }

  /** A failure is logged, and tried again later. */
  refreshInBackground(): void {
    this.refresh().catch(() => {});
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.retryTimer);
    clearTimeout(this.lateTimer);
    await this.storedCopy.flush();
  }

  private async catchUp(): Promise<void> {
    try {
      await this.widening;
      const revision = await this.warehouse.revision(this.context);
      const isBehind = (): boolean =>
        revision === undefined ? this.copy.refreshedAt === null : revision !== this.copy.revision;
      // The refresh under way may be all that is needed.
      if (isBehind()) await this.running;
      if (isBehind()) await this.refresh();
    } catch (error) {
      log.debug({ err: error }, 'answering from the last good copy');
    }
  }

  private async readWarehouse(): Promise<void> {
    clearTimeout(this.retryTimer);
    try {
      const listing = await within(LISTING_TIMEOUT_MS, this.listWarehouse());
      if (listing === TOO_SLOW) throw new Error('listing its schemas timed out');
      const { revision, names } = listing;
      for (const read of await this.reader.read(names)) this.unpublished.set(keyOf(read), read);
      await this.publish({ revision, refreshedAt: new Date().toISOString() }, names);
    } catch (error) {
      log.warn({ tenant: this.identity.tenant, err: error }, 'the refresh failed');
      if (!this.isClosed) this.retryTimer = setTimeout(() => this.refreshInBackground(), RETRY_MS);
      throw new UnavailableError(
        `The warehouse cannot be read (${messageOf(error)}). The last good copy stays in use.`,
      );
    }
  }

  private async listWarehouse(): Promise<{ revision?: string; names: SchemaName[] }> {
    // The revision comes first, so that a change during the refresh calls for another.
    const revision = await this.warehouse.revision(this.context);
    return { revision, names: await this.warehouse.listSchemas(this.context) };
  }

  private acceptLate(schema: CachedSchema): void {
    this.unpublished.set(keyOf(schema), schema);
    this.lateTimer ??= setTimeout(() => {
      this.lateTimer = undefined;
      // A refresh under way publishes these itself, along with the list that they belong to.
      const publish = (): Promise<void> => this.publish({});
      void Promise.resolve(this.running).then(publish, publish);
    }, LATE_BATCH_MS);
  }

  /** Each of `names` gets its newest reading, or else its last copy, or else no tables. */
  private async publish(change: Partial<Copy>, names?: SchemaName[]): Promise<void> {
    if (this.isClosed) return;
    const next = { ...this.copy, ...change };
    const known = new Map(next.schemas.map((schema) => [keyOf(schema), schema]));
    for (const [key, schema] of this.unpublished) known.set(key, schema);
    const schemas = (names ?? next.schemas)
      .filter((name) => isSchemaAllowed(name, next.allowed))
      .map((name) => known.get(keyOf(name)) ?? { ...name, tables: [], cachedAt: null });
    // A refresh under way may yet list a schema that the present copy lacks.
    if (names || !this.running) this.unpublished.clear();
    this.swapIn({ ...next, schemas });
    await this.storedCopy.save(this.copy);
  }

  /** Readers see the old index or the new one, never a mixture. */
  private swapIn(copy: Copy): void {
    if (!Array.isArray(copy.allowed)) throw new Error('The list of allowed schemas is missing.');
    this.index = new SchemaIndex(copy.schemas);
    this.copy = copy;
  }
}
