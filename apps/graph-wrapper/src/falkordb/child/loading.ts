import type { TableDefinition } from '../../engine/graph-engine.js';
import { Catalog } from './catalog.js';
import type { Database } from './database.js';
import { sendTable } from './send-table.js';
import { storeTable } from './store-table.js';

export function loadTable(
  database: Database,
  definition: TableDefinition,
  files: string[],
): Promise<number> {
  return database.withFiles(async (db) => {
    const table = await storeTable(db, database.catalog, definition, files);
    await sendTable(database, db, table);
    await database.readNames();
    database.catalog = new Catalog([...database.catalog.tables, table]);
    await database.catalog.save();
    return table.rowCount;
  });
}

/** Gives a new engine all that an earlier one was loaded with, or had written to it. */
export async function reload(database: Database): Promise<void> {
  const { tables } = database.catalog;
  if (tables.length === 0) return;
  await database.withFiles(async (db) => {
    for (const table of tables) await sendTable(database, db, table);
  });
  await database.readNames();
}
