import { rm, symlink } from 'node:fs/promises';
import { resolve } from 'node:path';
import { awkwardFieldOf } from '@graph-olap/domain';
import { quoteName, quoteText } from '../../cypher/text.js';
import type { TableDefinition } from '../../engine/graph-engine.js';
import { STAGING } from '../../engine/process/protocol.js';
import { propertiesOf } from '../../engine/table-properties.js';
import { declareType } from '../../engine/value-type.js';
import type { Database } from './database.js';
import type { Session } from './session.js';
import { keepSources } from './sources.js';

/** COPY takes an edge property of either name for an endpoint. */
const ENDPOINT_NAME = /^(from|to)$/i;

/** A column of a label beyond the mapped ones, with its type as the engine declares it. */
export interface AddedColumn {
  name: string;
  type: string;
}

export async function loadTable(
  database: Database,
  table: TableDefinition,
  files: string[],
): Promise<number> {
  if (propertiesOf(table).some(({ name }) => name.toLowerCase() === 'rowid')) {
    throw new Error('The engine keeps the name rowid for itself. Rename that column with AS.');
  }
  const rowCount = await copyTable(database, table, files);
  await keepSources([{ table, files }]);
  return rowCount;
}

/** Creates the table, in place of any of that name. */
export async function copyTable(
  database: Database,
  table: TableDefinition,
  files: string[],
  added: AddedColumn[] = [],
): Promise<number> {
  const links = files.map((_, index) => `${STAGING}/${index}.parquet`);
  // On one thread, nodes keep the order of their file, which makes every load number them alike.
  const threads = table.kind === 'node' ? 1 : undefined;
  try {
    await Promise.all(files.map((file, index) => symlink(resolve(file), links[index])));
    return await database.use((session) => replaceTable(session, table, links, added), threads);
  } finally {
    database.forgetCatalog();
    await Promise.all(links.map((link) => rm(link, { force: true })));
  }
}

async function replaceTable(
  session: Session,
  table: TableDefinition,
  files: string[],
  added: AddedColumn[],
): Promise<number> {
  const name = quoteName(table.name);
  const source = `[${files.map(quoteText).join(', ')}]`;
  await session.rows(`DROP TABLE IF EXISTS ${name}`);
  for (const statement of createStatements(table, source)) await session.rows(statement);
  for (const column of added) {
    await session.rows(`ALTER TABLE ${name} ADD ${quoteName(column.name)} ${column.type}`);
  }

  let rowCount = 0;
  if (files.length > 0) {
    const [{ result }] = await session.rows<{ result: string }>(`COPY ${name} FROM ${source}`);
    rowCount = Number.parseInt(result);
  }
  for (const { name: property } of propertiesOf(table)) {
    const interim = nameWhileLoading(table, property);
    if (interim === property) continue;
    await session.rows(
      `ALTER TABLE ${name} RENAME ${quoteName(interim)} TO ${quoteName(property)}`,
    );
  }
  // COPY is not in the log: without this, the table is empty when the file is next opened.
  await session.rows('CHECKPOINT');
  return rowCount;
}

function createStatements(table: TableDefinition, source: string): string[] {
  const { ends, columns } = table;
  const name = quoteName(table.name);
  const properties = propertiesOf(table).map((column) => ({
    ...column,
    loadedAs: quoteName(nameWhileLoading(table, column.name)),
  }));
  const connection = ends && `FROM ${quoteName(ends.from)} TO ${quoteName(ends.to)}`;

  if (columns.every(({ type }) => awkwardFieldOf(type) === undefined)) {
    const declared = properties.map((p) => `${p.loadedAs} ${declareType(p.type, quoteName)}`);
    if (connection) return [`CREATE REL TABLE ${name} (${[connection, ...declared]})`];
    return [`CREATE NODE TABLE ${name} (${declared}, PRIMARY KEY (${properties[0].loadedAs}))`];
  }

  // No declaration can spell such a type, but a table can take its types from a query.
  const selected = properties.map((p) => `${quoteName(p.name)} AS ${p.loadedAs}`);
  // An edge table made that way changes values on their way to disk, so mappings refuse those.
  if (connection) throw new Error('A struct on an edge has a field name that cannot be stored.');
  return [`CREATE NODE TABLE ${name} AS LOAD FROM ${source} RETURN ${selected} LIMIT 0`];
}

function nameWhileLoading(table: TableDefinition, property: string): string {
  return table.ends && ENDPOINT_NAME.test(property) ? `_loading_${property}` : property;
}
