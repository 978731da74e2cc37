import type { Orientation } from '@graph-olap/algorithms';
import type { SelectionDto } from '@graph-olap/contracts';
import { sameName } from '@graph-olap/domain';
import { invalid } from '../http/invalid.js';
import { tablesOf } from '../loading/loaded-graph.js';
import type { LoadedGraph, LoadedTable } from '../loading/loaded-graph.js';
import { numberLabels } from './node-numbers.js';
import type { SelectedLabel } from './node-numbers.js';

export const LABEL_AND_TYPE_FIELDS: (keyof SelectionDto)[] = [
  'node_label',
  'node_labels',
  'edge_type',
  'relationship_types',
];

export interface SelectedEdges {
  table: LoadedTable;
  from: SelectedLabel;
  to: SelectedLabel;
}

export interface Weighting {
  property: string;
  /** Stands in for NULL. */
  fallback?: number;
}

/** The part of the graph that an algorithm sees, and how it sees the edges. */
export interface Selection {
  labels: SelectedLabel[];
  edges: SelectedEdges[];
  orientation: Orientation;
  weighting?: Weighting;
}

/** Names ignore case, as they do in Cypher. */
export function findNamed<T extends { name: string }>(items: T[], name: string): T | undefined {
  return items.find((item) => sameName(item.name, name));
}

export function requireNamed<T extends { name: string }>(
  items: T[],
  name: string,
  field: string,
): T {
  const found = findNamed(items, name);
  if (found) return found;
  const known = [...new Set(items.map((item) => item.name))].join(', ') || 'none';
  throw invalid(field, `${name} is unknown. Choose from: ${known}`);
}

/** Without names, all that the mapping made: a write must not change what other runs find. */
function named(tables: LoadedTable[], names: string[], field: string): LoadedTable[] {
  const chosen = names.map((name) => requireNamed(tables, name, field).name);
  return tables.filter(({ name, isWritten }) =>
    names.length === 0 ? !isWritten : chosen.includes(name),
  );
}

export function weightingOf({
  weight_property,
  default_weight,
}: SelectionDto): Weighting | undefined {
  if (weight_property != null) {
    return { property: weight_property, fallback: default_weight ?? undefined };
  }
  if (default_weight == null) return undefined;
  throw invalid('default_weight', 'stands in for a NULL weight, so it needs weight_property');
}

export function select(
  graph: LoadedGraph,
  request: SelectionDto,
  defaultOrientation: Orientation = 'natural',
): Selection {
  const labelNames = [request.node_label ?? [], request.node_labels ?? []].flat();
  const typeNames = [request.edge_type ?? [], request.relationship_types ?? []].flat();
  const labels = numberLabels(named(tablesOf(graph, 'node'), labelNames, 'node_label'));

  const tables = named(tablesOf(graph, 'edge'), typeNames, 'edge_type');
  const edges = tables.flatMap((table) => {
    const from = labels.find(({ name }) => name === table.ends?.from);
    const to = labels.find(({ name }) => name === table.ends?.to);
    return from && to ? [{ table, from, to }] : [];
  });
  const outside = tables.find(({ name }) => !edges.some(({ table }) => table.name === name));
  if (outside && typeNames.length > 0) {
    throw invalid(
      'edge_type',
      `${outside.name} joins ${outside.ends?.from} to ${outside.ends?.to}, so none of its edges is ` +
        'within the chosen labels. List both in node_labels, or leave node_label out',
    );
  }
  const orientation = request.orientation ?? defaultOrientation;
  return { labels, edges, orientation, weighting: weightingOf(request) };
}

/** Equal for selections from one loaded graph that give the same projection. */
export function selectionKey({ labels, edges, orientation, weighting }: Selection): string {
  const tables = [...labels, ...edges.map(({ table }) => table)].map(({ name }) => name);
  return JSON.stringify([
    tables,
    orientation,
    weighting?.property.toLowerCase(),
    weighting?.fallback,
  ]);
}
