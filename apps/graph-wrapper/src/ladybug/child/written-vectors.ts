// The engine sets a list item by item, and then copies a whole column for each row it stores. So a
// label gets its vectors by being loaded again with them, and the edges that touch it follow.
import { sameName } from '@graph-olap/domain';
import { quoteName, quoteText } from '../../cypher/text.js';
import { readFiles } from '../../duckdb/number-file.js';
import { selectVectors } from '../../engine/bulk-writes.js';
import type { EdgeWrite, VectorWrite } from '../../engine/bulk-writes.js';
import type { Source } from '../../engine/graph-engine.js';
import type { BulkReader } from './bulk-reader.js';
import type { Database } from './database.js';
import { copyTable } from './load-table.js';
import type { AddedColumn } from './load-table.js';
import { readSources, sourceOf } from './sources.js';
import { exportEdges, loadEdges, writtenEdges } from './written-edges.js';

interface WrittenColumn extends AddedColumn {
  /** The SQL for its `value`s, by position. */
  select: string;
}

export async function loadVectors(
  draft: Database,
  reader: BulkReader,
  { property, dimension, labels }: VectorWrite,
): Promise<void> {
  const sources = await readSources();
  const touches = (ends?: { from: string; to: string }): boolean =>
    labels.some(({ label }) => label === ends?.from || label === ends?.to);
  const mapped = sources.filter(({ table }) => touches(table.ends));
  const found = await writtenEdges(draft);
  const written: EdgeWrite[] = [];
  for (const type of new Set(found.filter(touches).map((edges) => edges.type))) {
    const parts = found.filter((edges) => edges.type === type);
    written.push(await exportEdges(reader, parts));
  }

  for (const name of [...mapped.map(({ table }) => table.name), ...written.map((w) => w.type)]) {
    await draft.use((session) => session.rows(`DROP TABLE ${quoteName(name)}`));
  }
  for (const { label, file } of labels) {
    const source = sourceOf(sources, label);
    const kept = await exportWritten(draft, reader, source, property);
    const select = selectVectors(file, dimension);
    // Of a fixed size, since functions such as array_cosine_similarity take no other lists.
    const columns = [...kept, { name: property, type: `FLOAT[${dimension}]`, select }];
    const files = source.files.length > 0 ? [await reader.save(sideBySide(source, columns))] : [];
    await copyTable(draft, source.table, files, columns);
  }
  for (const { table, files } of mapped) await copyTable(draft, table, files);
  for (const edges of written) await loadEdges(draft, reader, edges);
}

/** What earlier runs have written to a label, but for the property that is being replaced. */
async function exportWritten(
  draft: Database,
  reader: BulkReader,
  { table }: Source,
  replaced: string,
): Promise<WrittenColumn[]> {
  const declared = await draft.use((session) =>
    session.rows<AddedColumn>(`CALL table_info(${quoteText(table.name)}) RETURN name, type`),
  );
  const columns = [];
  for (const { name, type } of declared.slice(table.columns.length)) {
    if (sameName(name, replaced)) continue;
    const rows = await reader.export(
      `MATCH (n:${quoteName(table.name)}) RETURN offset(id(n)) AS place, n.${quoteName(name)} AS value`,
    );
    columns.push({ name, type, select: `SELECT value FROM ${rows} ORDER BY place` });
  }
  return columns;
}

function sideBySide({ files }: Source, columns: WrittenColumn[]): string {
  const values = columns.map((_, index) => `w${index}.value AS _written_${index}`);
  const joins = columns.map(({ select }, index) => `POSITIONAL JOIN (${select}) w${index}`);
  return `SELECT mapped.*, ${values} FROM ${readFiles(...files)} mapped ${joins.join(' ')}`;
}
