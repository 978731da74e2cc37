import type { AlgorithmRunDto } from '@graph-olap/contracts';
import { ValidationError } from '@graph-olap/domain';
import { tablesOf } from '../loading/loaded-graph.js';
import type { LoadedGraph, LoadedTable } from '../loading/loaded-graph.js';

export interface SelectedLabel extends LoadedTable {
  /** The number, in the selected graph, of this label's first node. */
  base: number;
}

/** The part of the graph that an algorithm sees. */
export interface Selection {
  labels: SelectedLabel[];
  edges: { table: LoadedTable; from: SelectedLabel; to: SelectedLabel }[];
}

/** Names ignore case, as they do in Cypher. */
export function findTable<T extends LoadedTable>(tables: T[], name: string, field: string): T {
  const found = tables.find((table) => table.name.toLowerCase() === name.toLowerCase());
  if (found) return found;
  const known = tables.map((table) => table.name).join(', ') || 'none';
  throw new ValidationError(`${field} ${name} is unknown. Choose from: ${known}.`, { field });
}

function named(tables: LoadedTable[], names: string[], field: string): LoadedTable[] {
  const chosen = names.map((name) => findTable(tables, name, field));
  return names.length === 0 ? tables : tables.filter((table) => chosen.includes(table));
}

export function select(graph: LoadedGraph, request: AlgorithmRunDto): Selection {
  const labelNames = [request.node_label ?? [], request.node_labels ?? []].flat();
  const typeNames = [request.edge_type ?? [], request.relationship_types ?? []].flat();

  const labels: SelectedLabel[] = [];
  let base = 0;
  for (const table of named(tablesOf(graph, 'node'), labelNames, 'node_label')) {
    labels.push({ ...table, base });
    base += table.rowCount;
  }

  const edges = named(tablesOf(graph, 'edge'), typeNames, 'edge_type').flatMap((table) => {
    const from = labels.find(({ name }) => name === table.ends?.from);
    const to = labels.find(({ name }) => name === table.ends?.to);
    if (from && to) return [{ table, from, to }];
    if (typeNames.length === 0) return [];
    throw new ValidationError(
      `edge_type ${table.name} joins ${table.ends?.from} to ${table.ends?.to}, so none of its ` +
        'edges is within the chosen labels. List both in node_labels, or leave node_label out.',
      { field: 'edge_type' },
    );
  });
  return { labels, edges };
}
