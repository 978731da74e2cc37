import { graphBytes } from '@graph-olap/algorithms';
import type { GraphEstimateDto, NamedGraphDto } from '@graph-olap/contracts';
import type { NamedGraph } from './projections.js';
import type { Selection } from './selection.js';
import { bytesOf, sizeOf, transferBytes } from './size.js';

/** A property is held as numbers, as categories, or as both. */
const PROPERTY_BYTES = 2 * Float64Array.BYTES_PER_ELEMENT;

export function describeGraph(named: NamedGraph): NamedGraphDto {
  const { labels, edges, orientation, weighting } = named.selection;
  return {
    name: named.name,
    node_labels: labels.map(({ name }) => name),
    relationship_types: edges.map(({ table }) => table.name),
    query: named.query ?? null,
    orientation,
    weight_property: weighting?.property ?? null,
    default_weight: weighting?.fallback ?? null,
    node_properties: named.properties.names(),
    node_count: named.graph.nodeCount,
    edge_count: named.edgeCount,
    memory_bytes: bytesOf(named.graph) + named.properties.bytes(),
    created_by: named.createdBy,
    created_at: named.createdAt.toISOString(),
  };
}

export function estimateGraph(
  selection: Selection,
  properties: string[],
): Omit<GraphEstimateDto, 'free_bytes' | 'fits'> {
  const size = sizeOf(selection);
  const heldBytes = graphBytes(size) + properties.length * size.nodeCount * PROPERTY_BYTES;
  return {
    node_count: size.nodeCount,
    edge_count: size.edgeCount,
    graph_bytes: heldBytes,
    estimated_bytes: heldBytes + transferBytes(size),
  };
}
