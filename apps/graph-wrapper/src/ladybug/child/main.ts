// The engine's process. Statements run on other threads, so this one always notices its parent go.
import { categories, numbers, ranks } from '../../engine/node-columns.js';
import { listLengths, lists } from '../../engine/node-lists.js';
import { saveEdges, saveLists } from '../../engine/process/array-files.js';
import { STAGING } from '../../engine/process/protocol.js';
import type { Operations } from '../../engine/process/protocol.js';
import { serve } from '../../engine/process/serve.js';
import { BulkReader } from './bulk-reader.js';
import { BulkWriter } from './bulk-writer.js';
import { Database } from './database.js';
import { exportKeys, findNodes, keysAt } from './keys.js';
import { loadTable } from './load-table.js';
import { queryEdges } from './query-edges.js';
import { runQuery } from './run-query.js';
import { keepSources, lacksSources } from './sources.js';
import { adjacency } from './topology.js';
import { Writer } from './writer.js';
import { writtenEdges } from './written-edges.js';

const database = new Database();
const writer = new Writer(database);
const bulkWriter = new BulkWriter(database);

const operations: Operations = {
  open: (folder, resources) => database.open(folder, resources),
  loadTable: (table, files) => loadTable(database, table, files),
  lacksSources,
  keepSources,
  warningsFor: async () => [],
  properties: async () => (await database.catalog()).properties,
  query: (job, deadline) => runQuery(database, job, deadline),
  adjacency: async (edge, weightProperty) =>
    saveEdges(STAGING, await adjacency(database, edge, weightProperty)),
  queryEdges: (job) => queryEdges(database, job),
  numbers: (columns) => BulkReader.use(database, (reader) => numbers(reader, columns)),
  listLengths: (columns) => BulkReader.use(database, (reader) => listLengths(reader, columns)),
  lists: async (columns, item) =>
    saveLists(STAGING, await BulkReader.use(database, (reader) => lists(reader, columns, item))),
  categories: (columns) => BulkReader.use(database, (reader) => categories(reader, columns)),
  ranks: (columns) => BulkReader.use(database, (reader) => ranks(reader, columns)),
  threads: () => database.threadsInForce(),
  findNodes: (node, keys) => findNodes(database, node, keys),
  keysAt: (node, positions) => keysAt(database, node, positions),
  exportKeys: (node, file) => exportKeys(database, node, file),
  stageWrite: (write) => writer.stage(write),
  commitWrite: () => writer.commit(),
  stageBulkWrite: (write) => bulkWriter.stage(write),
  commitBulkWrite: () => bulkWriter.commit(),
  writtenEdges: () => writtenEdges(database),
};

serve(operations);
