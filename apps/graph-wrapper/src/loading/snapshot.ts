import { messageOf, parseManifest } from '@graph-olap/domain';
import type { ManifestFile, ManifestTable, RowRules, SnapshotManifest } from '@graph-olap/domain';
import { sha256OfFile } from '@graph-olap/storage';
import type { ObjectStore } from '@graph-olap/storage';
import type { TableDefinition } from '../engine/graph-engine.js';
import { LoadFailure } from './load-failure.js';

export interface SnapshotTable {
  definition: TableDefinition;
  rowCount: number;
  files: (ManifestFile & { path: string })[];
}

export interface Snapshot {
  rules: RowRules;
  /** Nodes first, as edges need them. */
  tables: SnapshotTable[];
}

export function damaged(problem: string): LoadFailure {
  const message = `The snapshot is damaged: ${problem}. Make a new snapshot.`;
  return new LoadFailure('DATA_LOAD_ERROR', message);
}

export function pathsOf(table: SnapshotTable): string[] {
  return table.files.map(({ path }) => path);
}

export async function fetchSnapshot(store: ObjectStore, manifestKey: string): Promise<Snapshot> {
  const manifest = await readManifest(store, manifestKey);
  const fetchFile = async (file: ManifestFile): Promise<SnapshotTable['files'][number]> => {
    const path = await store.localPathOf(file.key).catch((error) => {
      throw damaged(`${file.key} cannot be read (${messageOf(error)})`);
    });
    return { ...file, path };
  };
  const tables = manifest.tables
    .toSorted((a, b) => Number(a.kind === 'edge') - Number(b.kind === 'edge'))
    .map(async (table) => ({
      definition: definitionOf(table, manifest),
      rowCount: table.row_count,
      files: await Promise.all(table.files.map(fetchFile)),
    }));
  return { rules: manifest, tables: await Promise.all(tables) };
}

export async function verifyChecksums({ files }: SnapshotTable): Promise<void> {
  for (const { key, path, sha256 } of files) {
    if ((await sha256OfFile(path)) !== sha256) throw damaged(`${key} does not match its checksum`);
  }
}

async function readManifest(store: ObjectStore, key: string): Promise<SnapshotManifest> {
  try {
    const text = await store.read(key);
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
