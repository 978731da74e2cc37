import type { Actor } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import type { AlgorithmCall } from '../cypher/algorithm-call.js';
import type { QueryJob, QueryOutcome } from '../engine/graph-engine.js';
import { singleRow } from '../results/result-table.js';
import { TableWriter } from '../results/table-writer.js';
import { AlgorithmsService } from './algorithms.service.js';
import { kernelMethod } from './method.js';

/** Serves `CALL algo.*()`: a write on the whole graph, answered with one row when it has ended. */
@Injectable()
export class AlgorithmCalls {
  constructor(
    private readonly algorithms: AlgorithmsService,
    private readonly writer: TableWriter,
  ) {}

  async run(
    caller: Actor,
    { name, resultProperty, parameters }: AlgorithmCall,
    timeoutMs: number,
    output: QueryJob['output'],
  ): Promise<QueryOutcome> {
    const request = { result_property: resultProperty, parameters, timeout_ms: timeoutMs };
    const execution = await this.algorithms.start(caller, kernelMethod(name), request);
    const { execution_id, result_property, nodes_updated, result } = await execution.completion();
    const columns = singleRow({ execution_id, result_property, nodes_updated, ...result });
    return this.writer.write({ labels: [], columns, rowCount: 1 }, Uint32Array.of(0), output);
  }
}
