import { readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { SkippedRowsDto, StepDto } from '@graph-olap/contracts';
import type { DefinitionKind } from '@graph-olap/domain';
import type { WrittenEdges } from '../engine/bulk-writes.js';
import type { TableDefinition } from '../engine/graph-engine.js';

export interface LoadedTable extends TableDefinition {
  rowCount: number;
  /** Edges that an algorithm wrote. Their type has a table for each two labels that it joins. */
  isWritten?: boolean;
}

/** Saved beside the graph as the last step of a load, so a graph without it is half-built. */
export interface LoadedGraph {
  manifestKey: string;
  /** That of the engine that built it. The first release did not note it. */
  fileVersion?: string;
  /** Set while the graph is being built again. */
  unusableBecause?: string;
  tables: LoadedTable[];
  steps: StepDto[];
  skipped_rows: SkippedRowsDto[];
  warnings: string[];
}

export const LOADED_GRAPH_FILE = 'loaded.json';

/** Of the whole folder, apart from the engine's own file. */
const FORMAT_VERSION = 1;

export function tablesOf(graph: LoadedGraph | undefined, kind: DefinitionKind): LoadedTable[] {
  return graph?.tables.filter((table) => table.kind === kind) ?? [];
}

export function namesOf(tables: LoadedTable[]): string[] {
  return [...new Set(tables.map(({ name }) => name))];
}

export function writtenTable({ type, property, from, to, rowCount }: WrittenEdges): LoadedTable {
  const columns: LoadedTable['columns'] = [
    { name: 'source', type: { kind: 'INT64' } },
    { name: 'target', type: { kind: 'INT64' } },
    { name: property, type: { kind: 'DOUBLE' } },
  ];
  return { kind: 'edge', name: type, ends: { from, to }, columns, rowCount, isWritten: true };
}

export function totalRows(tables: LoadedTable[]): number {
  return tables.reduce((sum, { rowCount }) => sum + rowCount, 0);
}

export async function readLoadedGraph(folder: string): Promise<LoadedGraph | undefined> {
  try {
    const text = await readFile(join(folder, LOADED_GRAPH_FILE), 'utf8');
    const { formatVersion = 1, ...graph } = JSON.parse(text);
    if (formatVersion === FORMAT_VERSION) return graph;
    throw new Error(
      `The instance's graph has format version ${formatVersion}, and this release reads version ` +
        `${FORMAT_VERSION}. Upgrade Graph OLAP, or start a new instance from its snapshot.`,
    );
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

export async function saveLoadedGraph(folder: string, graph: LoadedGraph): Promise<void> {
  const draft = join(folder, `${LOADED_GRAPH_FILE}.draft`);
  await writeFile(draft, JSON.stringify({ formatVersion: FORMAT_VERSION, ...graph }), {
    flush: true,
  });
  await rename(draft, join(folder, LOADED_GRAPH_FILE));
}
