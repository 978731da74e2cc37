import { randomUUID } from 'node:crypto';
import { mkdir, rm } from 'node:fs/promises';
import type { DuckDBConnection } from '@duckdb/node-api';
import type { DefinitionKind } from '@graph-olap/domain';
import { findFalkorDb } from '@graph-olap/processes';
import { withDuckDb } from '../../duckdb/with-duckdb.js';
import { MAX_CONCURRENT_CALLS, STAGING } from '../../engine/process/protocol.js';
import { die } from '../../engine/process/serve.js';
import { Turnstile } from '../../engine/process/turnstile.js';
import type { Resources } from '../../engine/sizing.js';
import type { Reply } from '../redis/reply.js';
import { Server } from '../redis/server.js';
import { Decoder } from '../values/decoder.js';
import type { Names } from '../values/decoder.js';
import { LIBRARY, LIBRARY_NAME } from '../values/shadows.js';
import type { BulkBuffer } from './bulk-buffer.js';
import { Catalog } from './catalog.js';

const GRAPH = 'graph';

/** The engine, and the files that it is a copy of. */
export class Database {
  catalog = new Catalog([]);
  names: Names = { propertyKeys: [], edgeTypes: [] };
  /** A write takes several commands, and passes alone so that nothing reads between them. */
  readonly turnstile = new Turnstile(MAX_CONCURRENT_CALLS);

  private server?: Server;
  private resources!: Resources;

  /** Starts the engine, with nothing in it yet. */
  async open(folder: string, resources: Resources): Promise<void> {
    const programs = findFalkorDb(process.env.GRAPH_OLAP_FALKORDB_DIR || undefined);
    this.resources = resources;
    await mkdir(folder, { recursive: true });
    process.chdir(folder);
    await rm(STAGING, { recursive: true, force: true });
    await mkdir(STAGING, { mode: 0o700 });
    this.server = await Server.start(programs, resources, die);
    await this.send('GRAPH.UDF', 'LOAD', LIBRARY_NAME, LIBRARY);
    // Any query that may write creates the graph.
    await this.write('RETURN 1');
    this.catalog = await Catalog.read();
  }

  async clear(): Promise<void> {
    await this.send('GRAPH.DELETE', GRAPH);
    await this.write('RETURN 1');
  }

  withFiles<T>(work: (db: DuckDBConnection) => Promise<T>): Promise<T> {
    const { threads, memoryBytes } = this.resources;
    const spillFolder = `${STAGING}/${randomUUID()}`;
    return withDuckDb({ threads, spillFolder, memoryBytes: memoryBytes / 2 }, work);
  }

  async bulk(kind: DefinitionKind, batch: BulkBuffer): Promise<void> {
    const counts = kind === 'node' ? [batch.rowCount, 0, 1, 0] : [0, batch.rowCount, 0, 1];
    await this.send('GRAPH.BULK', GRAPH, ...counts, batch.finished());
  }

  async write(query: string): Promise<void> {
    await this.send('GRAPH.QUERY', GRAPH, query);
  }

  /** The names of the columns, and the reply, at its list of rows. */
  async read(query: string, timeoutMs = 0): Promise<{ columns: string[]; reply: Reply }> {
    const reply = await this.send(
      'GRAPH.RO_QUERY',
      GRAPH,
      query,
      '--compact',
      'TIMEOUT',
      timeoutMs,
    );
    if (reply.length() === 1) throw new Error('The query has no columns.');
    const columns = reply.list(() => reply.list(() => reply.text())[1]);
    return { columns, reply };
  }

  async explain(query: string): Promise<string[]> {
    const reply = await this.send('GRAPH.EXPLAIN', GRAPH, query);
    return reply.list(() => reply.text());
  }

  decoderFor(reply: Reply): Decoder {
    return new Decoder(reply, this.catalog, this.names);
  }

  /** To be called after anything that may have added a name. */
  async readNames(): Promise<void> {
    const list = async (procedure: string): Promise<string[]> => {
      const { reply } = await this.read(`CALL db.${procedure}()`);
      const decoder = this.decoderFor(reply);
      return reply.list(() => reply.list(() => decoder.value())[0] as string);
    };
    this.names = {
      propertyKeys: await list('propertyKeys'),
      edgeTypes: await list('relationshipTypes'),
    };
  }

  async threads(): Promise<number> {
    const reply = await this.send('GRAPH.CONFIG', 'GET', 'OMP_THREAD_COUNT');
    return Number(reply.list(() => reply.text())[1]);
  }

  async memoryBytes(): Promise<number> {
    return (await this.server?.memoryBytes()) ?? 0;
  }

  private send(...command: Parameters<Server['send']>): Promise<Reply> {
    if (!this.server) throw new Error('The graph is not open.');
    return this.server.send(...command);
  }
}
