// The process that drives FalkorDB. Its server ends with it, and it ends with its server.
import { categories, numbers, ranks } from '../../engine/node-columns.js';
import { listLengths, lists } from '../../engine/node-lists.js';
import { saveEdges, saveLists } from '../../engine/process/array-files.js';
import { STAGING } from '../../engine/process/protocol.js';
import type { Operations } from '../../engine/process/protocol.js';
import { serve } from '../../engine/process/serve.js';
import { textWarnings } from '../held-types.js';
import { BulkWriter, writtenEdges } from './bulk-writer.js';
import { propertiesIn, StoredColumns } from './columns.js';
import { Database } from './database.js';
import { loadTable, reload } from './loading.js';
import { orderWarnings } from './order-warnings.js';
import { queryEdges } from './query-edges.js';
import { runQuery } from './run-query.js';
import { Writer } from './writer.js';

const database = new Database();
const writer = new Writer(database);
const bulkWriter = new BulkWriter(database);
const { turnstile } = database;

function reading<T>(work: (columns: StoredColumns) => Promise<T>): Promise<T> {
  return turnstile.shared(() =>
    database.withFiles((db) => work(new StoredColumns(db, database.catalog))),
  );
}

const operations: Operations = {
  open: async (folder, resources) => {
    await database.open(folder, resources);
    await reload(database);
  },
  loadTable: (table, files) => loadTable(database, table, files),
  // Its graph lives in the files that it stores, so it is never without them.
  lacksSources: async () => false,
  keepSources: async () => {},
  warningsFor: async (table) => [
    ...textWarnings(table),
    ...(await orderWarnings(database, database.catalog.table(table.name))),
  ],
  properties: async () => propertiesIn(database.catalog),
  query: (job, deadline) => turnstile.shared(() => runQuery(database, job, deadline)),
  adjacency: async (edge, weightProperty) =>
    saveEdges(STAGING, await reading((stored) => stored.adjacency(edge, weightProperty))),
  queryEdges: (job) => turnstile.shared(() => queryEdges(database, job)),
  numbers: (columns) => reading((stored) => numbers(stored, columns)),
  listLengths: (columns) => reading((stored) => listLengths(stored, columns)),
  lists: async (columns, item) =>
    saveLists(STAGING, await reading((stored) => lists(stored, columns, item))),
  categories: (columns) => reading((stored) => categories(stored, columns)),
  ranks: (columns) => reading((stored) => ranks(stored, columns)),
  threads: () => database.threads(),
  findNodes: (node, keys) => reading((stored) => stored.findNodes(node, keys)),
  keysAt: (node, positions) => reading((stored) => stored.keysAt(node, positions)),
  exportKeys: (node, file) => reading((stored) => stored.exportKeys(node, file)),
  stageWrite: (write) => writer.stage(write),
  commitWrite: () => writer.commit(),
  stageBulkWrite: (write) => bulkWriter.stage(write),
  commitBulkWrite: () => bulkWriter.commit(),
  writtenEdges: async () => writtenEdges(database.catalog),
};

serve(operations, () => database.memoryBytes());
