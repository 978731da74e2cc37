import { graphBytes } from '@graph-olap/algorithms';
import type { GraphEstimateDto, NamedGraphDto } from '@graph-olap/contracts';
import { namesOf } from '../loading/loaded-graph.js';
import { READING_COPIES } from './node-features.js';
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
    relationship_types: namesOf(edges.map(({ table }) => table)),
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

/** `listBytes` has an item for each property to be copied, which is undefined for a scalar. */
export function estimateGraph(
  selection: Selection,
  listBytes: (number | undefined)[],
): Omit<GraphEstimateDto, 'free_bytes' | 'fits'> {
  const size = sizeOf(selection);
  const copies = listBytes.map((bytes) => bytes ?? size.nodeCount * PROPERTY_BYTES);
  const heldBytes = copies.reduce((sum, bytes) => sum + bytes, graphBytes(size));
  const readingBytes = (READING_COPIES - 1) * Math.max(0, ...listBytes.map((bytes) => bytes ?? 0));
  return {
    node_count: size.nodeCount,
    edge_count: size.edgeCount,
    graph_bytes: heldBytes,
    estimated_bytes: heldBytes + transferBytes(size) + readingBytes,
  };
}
