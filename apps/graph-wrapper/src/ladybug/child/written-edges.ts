// Edge types that algorithms have written: those that have no source.
import { quoteName, quoteText } from '../../cypher/text.js';
import { readFiles } from '../../duckdb/number-file.js';
import type { EdgeWrite, WrittenEdges } from '../../engine/bulk-writes.js';
import type { Source } from '../../engine/graph-engine.js';
import type { BulkReader } from './bulk-reader.js';
import type { Database } from './database.js';
import { readSources, sourceOf } from './sources.js';

/** COPY would take a score named `from` or `to` for an endpoint. */
const SCORE_WHILE_LOADING = '_loading_score';

function matchOf({ type, from, to }: Pick<WrittenEdges, 'type' | 'from' | 'to'>): string {
  return `MATCH (a:${quoteName(from)})-[e:${quoteName(type)}]->(b:${quoteName(to)})`;
}

export async function writtenEdges(database: Database): Promise<WrittenEdges[]> {
  const mapped = (await readSources()).map(({ table }) => table.name);
  const catalog = await database.catalog();
  const written: WrittenEdges[] = [];
  for (const connection of catalog.connections) {
    if (mapped.includes(connection.type) || !mapped.includes(connection.from)) continue;
    const [{ rowCount }] = await database.use((session) =>
      session.rows<{ rowCount: number }>(`${matchOf(connection)} RETURN count(*) AS rowCount`),
    );
    written.push({ ...connection, property: catalog.of(connection.type)[0].name, rowCount });
  }
  return written;
}

/** The write that would make a type again as it is. */
export async function exportEdges(reader: BulkReader, found: WrittenEdges[]): Promise<EdgeWrite> {
  const [{ type, property }] = found;
  const columns = `offset(id(a)) AS source, offset(id(b)) AS target, e.${quoteName(property)}`;
  const parts = [];
  for (const part of found) {
    const file = await reader.exportFile(`${matchOf(part)} RETURN ${columns} AS score`);
    parts.push({ ...part, file });
  }
  return { kind: 'edges', type, property, parts };
}

/** Creates the type, in place of any of that name. */
export async function loadEdges(
  draft: Database,
  reader: BulkReader,
  { type, property, parts }: EdgeWrite,
): Promise<void> {
  const sources = await readSources();
  const name = quoteName(type);
  const ends = parts.map(({ from, to }) => `FROM ${quoteName(from)} TO ${quoteName(to)}`);
  await draft.use(async (session) => {
    await session.rows(`DROP TABLE IF EXISTS ${name}`);
    await session.rows(`CREATE REL TABLE ${name} (${ends}, ${SCORE_WHILE_LOADING} DOUBLE)`);
    for (const { from, to, file } of parts.filter(({ rowCount }) => rowCount > 0)) {
      const withKeys = await reader.save(
        `SELECT a.key AS from_key, b.key AS to_key, e.score FROM ${readFiles(file)} e
         JOIN (${keysOf(sourceOf(sources, from))}) a ON a.place = e.source::BIGINT
         JOIN (${keysOf(sourceOf(sources, to))}) b ON b.place = e.target::BIGINT
         ORDER BY e.file_row_number`,
      );
      await session.rows(
        `COPY ${name} FROM ${quoteText(withKeys)} (from = ${quoteText(from)}, to = ${quoteText(to)})`,
      );
    }
    await session.rows(
      `ALTER TABLE ${name} RENAME ${SCORE_WHILE_LOADING} TO ${quoteName(property)}`,
    );
    await session.rows('CHECKPOINT');
  });
}

function keysOf({ files }: Source): string {
  return `SELECT row_number() OVER () - 1 AS place, #1 AS key FROM ${readFiles(...files)}`;
}
