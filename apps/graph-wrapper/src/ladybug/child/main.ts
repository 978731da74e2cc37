// The engine's process. Statements run on other threads, so this one always notices its parent go.
import { AppError, messageOf } from '@graph-olap/domain';
import { saveEdges } from '../edge-files.js';
import type { Call, EngineMessage, Failure, Operations } from '../protocol.js';
import { Database, STAGING } from './database.js';
import { exportKeys, findNodes, keysAt } from './keys.js';
import { loadTable } from './load-table.js';
import { categories, numbers, ranks } from './node-columns.js';
import { queryEdges } from './query-edges.js';
import { runQuery } from './run-query.js';
import { adjacency } from './topology.js';
import { Writer } from './writer.js';

const MEMORY_REPORT_MS = 200;

const database = new Database();
const writer = new Writer(database);

const operations: Operations = {
  open: (folder, resources) => database.open(folder, resources),
  loadTable: (table, files) => loadTable(database, table, files),
  properties: async () => (await database.catalog()).properties,
  query: (job, deadline) => runQuery(database, job, deadline),
  adjacency: async (edge, weightProperty) =>
    saveEdges(STAGING, await adjacency(database, edge, weightProperty)),
  queryEdges: (job) => queryEdges(database, job),
  numbers: (columns) => numbers(database, columns),
  categories: (columns) => categories(database, columns),
  ranks: (columns) => ranks(database, columns),
  threads: () => database.threadsInForce(),
  findNodes: (node, keys) => findNodes(database, node, keys),
  keysAt: (node, positions) => keysAt(database, node, positions),
  exportKeys: (node, file) => exportKeys(database, node, file),
  stageWrite: (write) => writer.stage(write),
  commitWrite: () => writer.commit(),
};

/** `process.exit` would wait for a statement that is stuck. */
function die(): void {
  process.kill(process.pid, 'SIGKILL');
}

function send(message: EngineMessage): void {
  process.send?.(message, (error: Error | null) => error && die());
}

function describe(error: unknown): Failure {
  if (!(error instanceof AppError)) return { message: messageOf(error) };
  return { message: error.message, code: error.code, details: error.details };
}

function reportMemory(): void {
  send({ type: 'memory', bytes: process.memoryUsage.rss() });
}

process.on('message', ({ id, operation, args }: Call) => {
  const run = operations[operation] as (...args: unknown[]) => Promise<unknown>;
  run(...args).then(
    (value) => send({ type: 'answer', id, value }),
    (error) => send({ type: 'answer', id, failure: describe(error) }),
  );
});
process.on('disconnect', die);
reportMemory();
setInterval(reportMemory, MEMORY_REPORT_MS);
