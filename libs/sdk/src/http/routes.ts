import type { ControlPlaneRoutes, InstanceRoutes, PageMeta } from '../contract.js';
import { Pages } from '../pages.js';
import { ParquetDownload } from '../parquet-download.js';
import type { Request, Transport } from './transport.js';

export interface CallOptions {
  signal?: AbortSignal;
}

export interface CreateOptions extends CallOptions {
  /** Makes a repeat from another process safe too. Default: a new key for each call. */
  idempotencyKey?: string;
}

type Part<Route, Name extends string> = Route extends Record<Name, infer Type> ? Type : never;
type RequestTo<Route> = Request & { query?: Part<Route, 'query'>; body?: Part<Route, 'body'> };
type Item<List> = List extends (infer Type)[] ? Type : never;

export type ControlPlane = Routes<ControlPlaneRoutes>;
export type InstanceApi = Routes<InstanceRoutes>;
/** The query parameters of a route. */
export type Filter<Name extends keyof (ControlPlaneRoutes & InstanceRoutes)> = Part<
  (ControlPlaneRoutes & InstanceRoutes)[Name],
  'query'
>;

/** Calls routes by their names in the contract, which types each request and answer. */
export class Routes<Table> {
  constructor(
    readonly transport: Transport,
    private readonly prefix = '',
  ) {}

  /** The answer, out of its envelope if it has one. */
  async call<Name extends keyof Table & string>(
    name: Name,
    request: RequestTo<Table[Name]> = {},
  ): Promise<Part<Table[Name], 'answer'>> {
    const answer = await this.transport.read(...this.locate(name), request);
    const { data, meta } = (answer ?? {}) as { data?: unknown; meta?: unknown };
    return (meta ? data : answer) as Part<Table[Name], 'answer'>;
  }

  pages<Name extends keyof Table & string>(
    name: Name,
    request: RequestTo<Table[Name]>,
  ): Pages<Item<Part<Table[Name], 'answer'>>> {
    return new Pages(request.query ?? {}, async (range) => {
      const query = { ...request.query, ...range };
      const answer = await this.transport.read(...this.locate(name), { ...request, query });
      const { data, meta } = answer as { data: never[]; meta: PageMeta };
      return { items: data, total: meta.total, offset: meta.offset };
    });
  }

  async parquet<Name extends keyof Table & string>(
    name: Name,
    request: RequestTo<Table[Name]>,
  ): Promise<ParquetDownload> {
    const accept = 'application/vnd.apache.parquet';
    const { headers, body } = await this.transport.open(...this.locate(name), {
      ...request,
      accept,
    });
    const rowCount = Number(headers['x-row-count']);
    return new ParquetDownload(body, rowCount, headers['x-truncated'] === 'true');
  }

  private locate(name: string): [method: string, template: string] {
    const [method, path] = name.split(' ');
    return [method, this.prefix + path];
  }
}
