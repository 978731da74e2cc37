import type * as dto from '../contract.js';
import { GraphOlapError, NotFoundError } from '../errors.js';
import { Routes } from '../http/routes.js';
import type { CallOptions, CreateOptions, InstanceApi } from '../http/routes.js';
import type { Request, Transport } from '../http/transport.js';
import type { ParquetDownload } from '../parquet-download.js';
import { DEFAULT_QUERY_MS, SavedResults } from '../resources/results.js';
import type { ResultDetails } from '../resources/results.js';
import { Algorithms } from './algorithms.js';
import type { SaveRows } from './algorithms.js';
import { Models } from './models.js';
import { NamedGraphs } from './named-graphs.js';
import { QueryResult } from './query-result.js';
import type { GraphNode, Row } from './query-result.js';

export interface QueryOptions extends CallOptions {
  /** The server's limit for the query. Default: 60,000. */
  timeoutMs?: number;
  maxRows?: number;
}

function queryRequest(
  query: string,
  parameters?: Row,
  { signal, timeoutMs, maxRows }: QueryOptions = {},
): Request & { query?: never; body: dto.QueryRequest } {
  return {
    body: { query, parameters, timeout_ms: timeoutMs, max_rows: maxRows },
    signal,
    isRepeatable: true,
    worksForMs: timeoutMs ?? DEFAULT_QUERY_MS,
  };
}

/** Cypher and algorithms on one instance. */
export class Connection {
  readonly algo: Algorithms;
  readonly networkx: Algorithms;
  readonly graphs: NamedGraphs;
  readonly models: Models;
  private readonly api: InstanceApi;
  private readonly saveRows: SaveRows;

  constructor(
    private readonly transport: Transport,
    /** As it was on connecting. */
    readonly instance: dto.Instance,
    private readonly endsInstance = false,
  ) {
    // Reached by the client's own address: that works through a tunnel, and keeps the key at home.
    this.api = new Routes(transport, `/wrapper/${instance.instance_url.split('/').at(-1)}`);
    const results = new SavedResults(new Routes(transport));
    this.saveRows = (body, options) =>
      results.create({ ...body, instance_id: instance.id }, options);
    this.algo = new Algorithms(this.api, 'native', this.saveRows);
    this.networkx = new Algorithms(this.api, 'networkx', this.saveRows);
    this.graphs = new NamedGraphs(this.api);
    this.models = new Models(this.api);
  }

  async query<Shape = Row>(
    cypher: string,
    parameters?: Row,
    options?: QueryOptions,
  ): Promise<QueryResult<Shape>> {
    const request = queryRequest(cypher, parameters, options);
    return new QueryResult(await this.api.call('POST /query', request));
  }

  async queryScalar<Value = unknown>(
    cypher: string,
    parameters?: Row,
    options?: QueryOptions,
  ): Promise<Value> {
    return (await this.query(cypher, parameters, options)).scalar<Value>();
  }

  /** The first row, if there is one. */
  async queryOne<Shape = Row>(
    cypher: string,
    parameters?: Row,
    options?: QueryOptions,
  ): Promise<Shape | undefined> {
    const [first] = await this.query<Shape>(cypher, parameters, { ...options, maxRows: 1 });
    return first;
  }

  queryParquet(cypher: string, parameters?: Row, options?: QueryOptions): Promise<ParquetDownload> {
    return this.api.parquet('POST /query', queryRequest(cypher, parameters, options));
  }

  /** Keeps the query's rows on the server, where `client.results` finds them after the instance. */
  saveQuery(
    details: ResultDetails,
    cypher: string,
    parameters?: Row,
    options: QueryOptions & CreateOptions = {},
  ): Promise<dto.SavedResult> {
    const { body } = queryRequest(cypher, parameters, options);
    return this.saveRows({ ...details, ...body }, options);
  }

  /** The node of a label that has this primary key, if there is one. */
  async findNode(
    label: string,
    key: string | number | bigint,
    options?: CallOptions,
  ): Promise<GraphNode | undefined> {
    const { node_tables } = await this.schema(options);
    const table = node_tables.find((candidate) => candidate.label === label);
    if (!table) {
      const labels = node_tables.map((known) => known.label).join(', ');
      throw new GraphOlapError(`The graph has no label "${label}". It has: ${labels}.`);
    }
    const type = table.primary_key_type.startsWith('INT') ? 'INT64' : table.primary_key_type;
    if (type === 'INT64' && typeof key === 'number' && Math.abs(key) > Number.MAX_SAFE_INTEGER) {
      throw new GraphOlapError(
        `The key ${key} may be rounded, and so be another node's. Give a bigint or text.`,
      );
    }
    // FalkorDB has no CAST, and holds every key as an integer or as text.
    const canCast = this.instance.wrapper_type !== 'falkordb';
    const value = canCast ? `CAST($key AS ${type})` : '$key';
    const match = `MATCH (n:\`${label}\`) WHERE n.\`${table.primary_key}\` = ${value}`;
    const found = await this.queryOne<{ n: GraphNode }>(
      `${match} RETURN n`,
      { key: canCast || type !== 'INT64' ? String(key) : integerOf(key) },
      options,
    );
    return found?.n;
  }

  schema(options?: CallOptions): Promise<dto.GraphSchema> {
    return this.api.call('GET /schema', options);
  }

  status(options?: CallOptions): Promise<dto.WrapperStatus> {
    return this.api.call('GET /status', options);
  }

  async lock(options?: CallOptions): Promise<dto.Lock> {
    return (await this.api.call('GET /lock', options)).lock;
  }

  health(options?: CallOptions): Promise<dto.WrapperHealth> {
    return this.api.call('GET /health', options);
  }

  ready(options?: CallOptions): Promise<dto.WrapperHealth> {
    return this.api.call('GET /ready', options);
  }

  metrics(options?: CallOptions): Promise<string> {
    return this.api.call('GET /metrics', { ...options, accept: 'text/plain' });
  }

  openApi(options?: CallOptions): Promise<Record<string, unknown>> {
    return this.api.call('GET /openapi.json', options);
  }

  /** Ends the instance if `quickStart` made it, and otherwise leaves it running. */
  async close(options?: CallOptions): Promise<void> {
    if (!this.endsInstance) return;
    const controlPlane = new Routes<dto.ControlPlaneRoutes>(this.transport);
    const request = { ...options, path: [this.instance.id], isRepeatable: true };
    try {
      await controlPlane.call('DELETE /api/instances/{id}', request);
    } catch (error) {
      if (!(error instanceof NotFoundError)) throw error;
    }
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}

function integerOf(key: string | number | bigint): bigint {
  if (/^[-+]?\d+$/.test(String(key))) return BigInt(key);
  throw new GraphOlapError(`The label's keys are integers, and "${key}" is not one.`);
}
