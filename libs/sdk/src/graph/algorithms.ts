import type * as dto from '../contract.js';
import { AlgorithmFailedError } from '../errors.js';
import type { CallOptions, CreateOptions, Filter, InstanceApi } from '../http/routes.js';
import type { ParquetDownload } from '../parquet-download.js';
import type { ResultDetails } from '../resources/results.js';
import { pause, tidyUp, withGrace } from '../signals.js';
import { QueryResult } from './query-result.js';

export const DEFAULT_RUN_MS = 1_800_000;
const FIRST_POLL_MS = 50;
const LONGEST_POLL_MS = 500;

const ROUTES = {
  native: {
    list: 'GET /algo/algorithms',
    info: 'GET /algo/algorithms/{name}',
    start: 'POST /algo/{name}',
    status: 'GET /algo/status/{id}',
  },
  networkx: {
    list: 'GET /networkx/algorithms',
    info: 'GET /networkx/algorithms/{name}',
    start: 'POST /networkx/{name}',
    status: 'GET /networkx/status/{id}',
  },
} as const;

export interface RunOptions extends CallOptions {
  /** Called with each state of the run that is seen, the last included. */
  onProgress?: (execution: dto.Execution) => void;
}

export interface ResultRow {
  label: string;
  key: string | number | bigint;
  value: number | bigint | null;
}

export type SaveRows = (
  body: Omit<dto.SaveResult, 'instance_id'>,
  options?: CreateOptions,
) => Promise<dto.SavedResult>;

type ResultFilter = Filter<'GET /algo/results/{id}'>;

/** The built-in algorithms, or NetworkX's. The two share their history, results and lock. */
export class Algorithms {
  private readonly routes: (typeof ROUTES)[keyof typeof ROUTES];

  constructor(
    private readonly api: InstanceApi,
    family: dto.Execution['algorithm_type'],
    private readonly saveRows: SaveRows,
  ) {
    this.routes = ROUTES[family];
  }

  async list(
    filter?: Filter<'GET /algo/algorithms'>,
    options?: CallOptions,
  ): Promise<dto.AlgorithmInfo[]> {
    const request = { ...options, query: filter, worksForMs: DEFAULT_RUN_MS };
    return (await this.api.call(this.routes.list, request)).algorithms;
  }

  info(name: string, options?: CallOptions): Promise<dto.AlgorithmInfo> {
    return this.api.call(this.routes.info, {
      ...options,
      path: [name],
      worksForMs: DEFAULT_RUN_MS,
    });
  }

  /** Runs an algorithm to its end. Aborting cancels the run. */
  async run(
    name: string,
    body: dto.AlgorithmRun = {},
    options: RunOptions = {},
  ): Promise<dto.Execution> {
    const started = await withGrace(options.signal, (signal) => this.start(name, body, { signal }));
    try {
      return await this.wait(started, options);
    } catch (error) {
      const id = started.execution_id;
      if (options.signal?.aborted) await tidyUp((signal) => this.cancel(id, { signal }));
      throw error;
    }
  }

  /** Answers within about two seconds, with a run that may still be going. */
  start(name: string, body: dto.AlgorithmRun = {}, options?: CallOptions): Promise<dto.Execution> {
    const worksForMs = body.timeout_ms ?? DEFAULT_RUN_MS;
    return this.api.call(this.routes.start, { ...options, path: [name], body, worksForMs });
  }

  /** Aborting ends the wait, and leaves the run going. */
  async wait(
    started: dto.Execution,
    { signal, onProgress }: RunOptions = {},
  ): Promise<dto.Execution> {
    let execution = started;
    onProgress?.(execution);
    for (let ms = FIRST_POLL_MS; execution.status === 'running'; ms *= 1.5) {
      await pause(Math.min(ms, LONGEST_POLL_MS), signal);
      execution = await this.status(execution.execution_id, { signal });
      onProgress?.(execution);
    }
    if (execution.status === 'completed') return execution;
    throw new AlgorithmFailedError({
      status: 500,
      code: 'ALGORITHM_FAILED',
      message: execution.error_message ?? `${execution.algorithm_name} was ${execution.status}.`,
      details: { execution_id: execution.execution_id, status: execution.status },
    });
  }

  status(id: string, options?: CallOptions): Promise<dto.Execution> {
    return this.api.call(this.routes.status, { ...options, path: [id] });
  }

  cancel(id: string, options?: CallOptions): Promise<dto.CancelledExecution> {
    return this.api.call('DELETE /algo/executions/{id}', { ...options, path: [id] });
  }

  async executions(
    filter?: Filter<'GET /algo/executions'>,
    options?: CallOptions,
  ): Promise<dto.Execution[]> {
    return (await this.api.call('GET /algo/executions', { ...options, query: filter })).executions;
  }

  /** The rows of a run in mode `stream`. An algorithm that gives a table has its own columns. */
  async results<Shape = ResultRow>(
    id: string,
    filter?: ResultFilter,
    options?: CallOptions,
  ): Promise<QueryResult<Shape>> {
    const request = { ...options, path: [id], query: filter };
    return new QueryResult(await this.api.call('GET /algo/results/{id}', request));
  }

  /** Keeps the rows of a run in mode `stream` on the server, beyond the instance's life. */
  save(details: ResultDetails, id: string, options?: CreateOptions): Promise<dto.SavedResult> {
    return this.saveRows({ ...details, execution_id: id }, options);
  }

  resultsParquet(
    id: string,
    filter?: ResultFilter,
    options?: CallOptions,
  ): Promise<ParquetDownload> {
    return this.api.parquet('GET /algo/results/{id}', { ...options, path: [id], query: filter });
  }
}
