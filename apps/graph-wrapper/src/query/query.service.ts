import { rm } from 'node:fs/promises';
import { DEFAULT_QUERY_TIMEOUT_MS } from '@graph-olap/contracts';
import type { QueryRequestDto, QueryResultDto } from '@graph-olap/contracts';
import { ValidationError } from '@graph-olap/domain';
import type { Actor } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { AlgorithmCalls } from '../algorithms/algorithm-calls.js';
import { parseAlgorithmCall } from '../cypher/algorithm-call.js';
import { DuckDb } from '../duckdb/duckdb.js';
import { GraphEngine } from '../engine/graph-engine.js';
import type { QueryJob, QueryOutcome } from '../engine/graph-engine.js';
import { formatValueType } from '../engine/value-type.js';
import { Instance } from '../instance/instance.js';
import { Settings } from '../settings.js';
import { writeParquet } from './parquet-result.js';

export interface JsonResult extends Omit<QueryResultDto, 'rows'> {
  rows: QueryOutcome['json'];
}

export interface ParquetResult {
  file: string;
  rowCount: number;
  truncated: boolean;
}

/** Makes rows, and sends them where `output` says. */
export type RowSource = (output: QueryJob['output']) => Promise<QueryOutcome>;

@Injectable()
export class QueryService {
  constructor(
    private readonly settings: Settings,
    private readonly instance: Instance,
    private readonly engine: GraphEngine,
    private readonly duckDb: DuckDb,
    private readonly algorithmCalls: AlgorithmCalls,
  ) {}

  async asJson(source: RowSource): Promise<JsonResult> {
    const started = performance.now();
    const { maxResultRows: maxRows, maxResultBytes: maxBytes } = this.settings;
    const { columns, rowCount, truncated, json } = await source({ maxRows, maxBytes });
    return {
      columns: columns.map(({ name }) => name),
      column_types: columns.map(({ type }) => formatValueType(type)),
      row_count: rowCount,
      execution_time_ms: Math.round(performance.now() - started),
      truncated,
      rows: json,
    };
  }

  /** The file lasts until `send` is done with it. */
  async asParquet(
    source: RowSource,
    send: (result: ParquetResult) => Promise<void>,
  ): Promise<void> {
    const [lines, file] = ['jsonl', 'parquet'].map((kind) => this.duckDb.scratchFile(kind));
    const writer = this.settings.parquetWriter;
    try {
      const outcome = await source({ file: lines, parquetFile: file, writer });
      if (!outcome.wroteParquet)
        await this.duckDb.use((db) => writeParquet(db, outcome, lines, file));
      await send({ file, rowCount: outcome.rowCount, truncated: outcome.truncated });
    } finally {
      await Promise.all([lines, file].map((path) => rm(path, { force: true })));
    }
  }

  run(
    caller: Actor,
    request: QueryRequestDto,
    output: QueryJob['output'],
    abandoned: AbortSignal,
  ): Promise<QueryOutcome> {
    this.instance.loaded();
    const source = this.textOf(request);
    const timeoutMs = request.timeout_ms ?? DEFAULT_QUERY_TIMEOUT_MS;
    const call = parseAlgorithmCall(source, request.parameters ?? {});
    if (call) return this.algorithmCalls.run(caller, call, timeoutMs, output);
    const job = {
      source,
      query: this.engine.screen(source, this.settings.maxQueryNesting),
      parameters: request.parameters ?? {},
      timeoutMs,
      maxRows: request.max_rows ?? undefined,
      output,
    };
    return this.engine.query(job, abandoned);
  }

  private textOf({ query, cypher }: QueryRequestDto): string {
    const text = query ?? cypher;
    const { maxQueryChars } = this.settings;
    const invalid = (problem: string): Error => new ValidationError(problem, { field: 'query' });
    if (!text) throw invalid('query is required.');
    if (cypher && cypher !== text) throw invalid('query and cypher differ. Send only one of them.');
    if ([...text].length > maxQueryChars) {
      throw invalid(
        `query is over the limit of ${maxQueryChars} characters (GRAPH_OLAP_MAX_QUERY_CHARS). ` +
          'Send long lists as parameters.',
      );
    }
    return text;
  }
}
