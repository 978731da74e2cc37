import { setImmediate } from 'node:timers/promises';
import type { QueryResult } from '@ladybugdb/core';
import { checkEdgeColumns, EdgeList } from '../../engine/edge-list.js';
import type { EdgeQuery, QueriedEdges } from '../../engine/graph-engine.js';
import { guardQuery } from '../guards/guard-query.js';
import type { GraphElement } from '../values/graph-elements.js';
import { parseType } from '../values/parse-type.js';
import type { Database } from './database.js';
import { explainFailure } from './engine-errors.js';
import { bindParameters } from './parameters.js';
import type { Row } from './session.js';

const BATCH_ROWS = 10_000;

/** Runs a user's query, and makes a graph of the nodes and the pairs that it returns. */
export async function queryEdges(database: Database, job: EdgeQuery): Promise<QueriedEdges> {
  const catalog = await database.catalog();
  return database.use(async (session) => {
    try {
      const guarded = guardQuery(job.query, job.parameters, catalog);
      const { query, parameters } = bindParameters(guarded, job.parameters);
      return await readEdges(await session.read(query, parameters), job);
    } catch (error) {
      throw await explainFailure(error, job, session, catalog);
    }
  });
}

async function readEdges(result: QueryResult, job: EdgeQuery): Promise<QueriedEdges> {
  const [source, target, weight] = checkColumns(result, job.weightColumn);
  const rowCount = result.getNumTuples();
  const edges = new EdgeList(job.labels, rowCount, weight !== undefined);
  const nodeIn = (value: unknown): number | undefined => {
    const node = value as GraphElement | null;
    return node?._label && node._id ? edges.addNode(node._label, node._id.offset) : undefined;
  };
  for (let index = 1; index <= rowCount; index++) {
    const row = result.getNextSync() as Row;
    const [from, to] = [nodeIn(row[source]), nodeIn(row[target])];
    if (from !== undefined && to !== undefined) edges.addEdge(from, to, Number(row[weight] ?? NaN));
    // Lets other requests through.
    if (index % BATCH_ROWS === 0) await setImmediate();
  }
  return edges.toAdjacency();
}

function checkColumns(result: QueryResult, weightColumn?: string): string[] {
  const [names, types] = [result.getColumnNamesSync(), result.getColumnDataTypesSync()];
  const columns = names.map((name, column) => ({ name, type: parseType(types[column]) }));
  checkEdgeColumns(columns, weightColumn);
  return names;
}
