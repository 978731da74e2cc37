import { DEFAULT_TENANT, SqlError } from '../../warehouse.js';
import type { SchemaName, WarehouseContext } from '../../warehouse.js';
import { fitsHeader } from '../settings.js';
import type { TrinoSettings } from '../settings.js';
import { textRows } from './page.js';
import type { Page } from './page.js';
import { QueryError } from './query-error.js';
import { Transport } from './transport.js';

export interface StatementOptions {
  signal: AbortSignal;
  context?: WarehouseContext;
  /** Keeps the ORDER BY of a subquery, which Trino otherwise drops. */
  keepsOrder?: boolean;
  /** Nobody is waiting at a prompt, so a cluster that is away is waited for. */
  isPatient?: boolean;
}

/** A table or view that Trino's analyser met in a statement. */
export interface ReferencedTable extends SchemaName {
  table: string;
  /** False if only a view, row filter or mask reads it. */
  directlyReferenced: boolean;
}

const IMPATIENT_RETRY_MS = 5000;

/** Runs statements through Trino's client protocol. */
export class TrinoClient {
  private readonly transport: Transport;

  constructor(private readonly settings: TrinoSettings) {
    this.transport = new Transport(settings);
  }

  /**
   * A statement's pages. Each is fetched while the caller works on the one before. Failure can
   * come after rows, as a `QueryError`. Stopping early cancels the query.
   */
  async *pages(sql: string, options: StatementOptions): AsyncGenerator<Page> {
    const { signal, context, keepsOrder } = options;
    signal.throwIfAborted();
    const headers = this.identity(context);
    const retryMs = this.retryMsFor(options);
    const fetching = new AbortController();
    const abort = (): void => fetching.abort(signal.reason);
    signal.addEventListener('abort', abort);
    let nextUri: string | undefined;
    try {
      const url = `${this.settings.url}/v1/statement`;
      const opening = { ...headers, ...this.session(keepsOrder) };
      let coming: Promise<Page> | undefined = this.transport.page(
        { url, headers: opening, body: sql, retryMs },
        fetching.signal,
      );
      while (coming) {
        const page: Page = await coming;
        nextUri = page.nextUri;
        if (page.error) throw new QueryError(page.error, page.id);
        coming = nextUri
          ? this.transport.page({ url: nextUri, headers, retryMs }, fetching.signal)
          : undefined;
        // Its failure is met on the next turn, if there is one.
        coming?.catch(() => {});
        yield page;
      }
    } finally {
      signal.removeEventListener('abort', abort);
      fetching.abort();
      if (nextUri) await this.transport.cancel(nextUri, headers);
    }
  }

  /** For small results. */
  async rows(sql: string, options: StatementOptions): Promise<(string | null)[][]> {
    const pages = [];
    for await (const page of this.pages(sql, options)) pages.push(textRows(page));
    return pages.flat();
  }

  /** For a query that has ended well. Unlike a plan, it lists views, and scans that were dropped. */
  async referencedTables(queryId: string, options: StatementOptions): Promise<ReferencedTable[]> {
    const request = {
      url: `${this.settings.url}/v1/query/${encodeURIComponent(queryId)}`,
      headers: this.identity(options.context),
      retryMs: this.retryMsFor(options),
    };
    const parse = (content: Buffer) => JSON.parse(content.toString()).referencedTables;
    const tables = await this.transport.fetch(request, parse, options.signal);
    if (Array.isArray(tables)) return tables;
    throw new Error('Trino does not say what a query reads, so allowed schemas cannot be checked.');
  }

  private retryMsFor({ isPatient }: StatementOptions): number {
    return Math.min(this.settings.retryMs, isPatient ? Infinity : IMPATIENT_RETRY_MS);
  }

  /** A tenant's user comes before the analyst's, since a tenant's admin chooses usernames. */
  userFor(context?: WarehouseContext): string {
    if (context?.warehouseUser) return context.warehouseUser;
    if (context && context.tenant !== DEFAULT_TENANT) return context.tenant;
    return (this.settings.asAnalyst && context?.username) || this.settings.user;
  }

  private identity(context?: WarehouseContext): Record<string, string> {
    const user = this.userFor(context);
    if (!fitsHeader(user)) {
      throw new SqlError(`Queries cannot run as "${user}": a Trino user needs a name in ASCII.`);
    }
    const useCaseId = context?.useCaseId;
    if (useCaseId && /[^\t\x20-\x7e\x80-\xff]/.test(useCaseId)) {
      throw new SqlError('The use case id cannot be sent in a header. Give it in printable ASCII.');
    }
    return { 'x-trino-user': user, ...(useCaseId && { 'x-use-case-id': useCaseId }) };
  }

  private session(keepsOrder?: boolean): Record<string, string> {
    const { catalog, schema } = this.settings;
    return {
      'content-type': 'text/plain; charset=utf-8',
      'x-trino-source': 'graph-olap',
      'x-trino-time-zone': 'UTC',
      // Without it, times are rounded to milliseconds.
      'x-trino-client-capabilities': 'PARAMETRIC_DATETIME',
      ...(catalog && { 'x-trino-catalog': catalog }),
      ...(schema && { 'x-trino-schema': schema }),
      ...(keepsOrder && { 'x-trino-session': 'skip_redundant_sort=false' }),
    };
  }
}
