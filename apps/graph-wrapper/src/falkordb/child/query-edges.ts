import { checkEdgeColumns, EdgeList } from '../../engine/edge-list.js';
import type { EdgeQuery, QueriedEdges } from '../../engine/graph-engine.js';
import { simple } from '../../engine/value-type.js';
import { settle, UNKNOWN, widenColumns } from '../values/column-type.js';
import type { Element, Value } from '../values/value.js';
import type { Database } from './database.js';
import { Result } from './result.js';

/** A column that holds only NULL is taken to be what it should be. */
const EXPECTED_TYPES = ['NODE', 'NODE', 'DOUBLE'];

/** Runs a user's query, and makes a graph of the nodes and the pairs that it returns. */
export async function queryEdges(database: Database, job: EdgeQuery): Promise<QueriedEdges> {
  const result = await Result.of(database, job, { deadline: Date.now() + job.timeoutMs });
  const types = result.names.map(() => UNKNOWN);
  const check = (): void => {
    const columns = result.names.map((name, column) => ({
      name,
      type: types[column] === UNKNOWN ? simple(EXPECTED_TYPES[column]) : settle(types[column]),
    }));
    checkEdgeColumns(columns, job.weightColumn);
  };
  check();

  const edges = new EdgeList(job.labels, result.rowCount, job.weightColumn !== undefined);
  const nodeIn = (value: Value): number | undefined => {
    const node = value as Element | null;
    return node ? edges.addNode(node.table.name, node.id - node.table.firstId) : undefined;
  };
  for await (const batch of result.batches()) {
    widenColumns(types, batch);
    check();
    for (const [source, target, weight] of batch) {
      const [from, to] = [nodeIn(source), nodeIn(target)];
      if (from !== undefined && to !== undefined) edges.addEdge(from, to, numberIn(weight));
    }
  }
  return edges.toAdjacency();
}

function numberIn(weight: Value = null): number {
  if (typeof weight !== 'object') return Number(weight);
  return weight && 'value' in weight ? Number(weight.value) : NaN;
}
