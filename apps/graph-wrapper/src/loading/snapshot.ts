import { parseManifest } from '@graph-olap/domain';
import type { ManifestTable, RowRules, SnapshotManifest } from '@graph-olap/domain';
import type { TableDefinition } from '../engine/graph-engine.js';
import { LoadFailure } from './load-failure.js';
import { damaged } from './snapshot-source.js';
import type { LocalFile, SnapshotSource } from './snapshot-source.js';

export interface SnapshotTable {
  definition: TableDefinition;
  rowCount: number;
  files: LocalFile[];
}

export interface Snapshot {
  rules: RowRules;
  /** Nodes first, as edges need them. */
  tables: SnapshotTable[];
}

export function pathsOf(table: SnapshotTable): string[] {
  return table.files.map(({ path }) => path);
}

export async function fetchSnapshot(
  source: SnapshotSource,
  manifestKey: string,
): Promise<Snapshot> {
  const manifest = await readManifest(source, manifestKey);
  const tables = manifest.tables
    .toSorted((a, b) => Number(a.kind === 'edge') - Number(b.kind === 'edge'))
    .map(async (table) => ({
      definition: definitionOf(table, manifest),
      rowCount: table.row_count,
      files: await Promise.all(table.files.map((file) => source.fetch(file))),
    }));
  return { rules: manifest, tables: await Promise.all(tables) };
}

export async function verifyChecksums({ files }: SnapshotTable): Promise<void> {
  for (const file of files) await file.verify();
}

async function readManifest(source: SnapshotSource, key: string): Promise<SnapshotManifest> {
  try {
    const text = await source.readManifest(key);
    if (text === undefined) throw new Error(`${key} is missing. Make a new snapshot.`);
    return parseManifest(text);
  } catch (error) {
    throw LoadFailure.from(error, 'MAPPING_FETCH_ERROR', "The snapshot's manifest is unreadable: ");
  }
}

function definitionOf(table: ManifestTable, manifest: SnapshotManifest): TableDefinition {
  const { kind, name, columns } = table;
  if (kind === 'node') return { kind, name, columns };
  const edge = manifest.edge_definitions.find(({ type }) => type === name);
  if (!edge) throw damaged(`its manifest does not define the edge type ${name}`);
  return { kind, name, columns, ends: { from: edge.from_node, to: edge.to_node } };
}
