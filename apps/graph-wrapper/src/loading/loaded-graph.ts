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
  tables: LoadedTable[];
  steps: StepDto[];
  skipped_rows: SkippedRowsDto[];
  warnings: string[];
}

const FILE_NAME = 'loaded.json';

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
    return JSON.parse(await readFile(join(folder, FILE_NAME), 'utf8'));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

export async function saveLoadedGraph(folder: string, graph: LoadedGraph): Promise<void> {
  const draft = join(folder, `${FILE_NAME}.draft`);
  await writeFile(draft, JSON.stringify(graph), { flush: true });
  await rename(draft, join(folder, FILE_NAME));
}
