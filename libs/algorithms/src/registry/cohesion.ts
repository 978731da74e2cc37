import type { Algorithm } from '../algorithm.js';
import { coreNumbers } from '../kernels/kcore.js';
import { localClustering } from '../kernels/local-clustering.js';
import { isSparse } from '../kernels/triangle-count-sparse.js';
import { countTriangles } from '../kernels/triangle-count.js';
import { rankedBytes } from '../views/ranked.js';
import { undirectedBytes } from '../views/undirected.js';

const SIMPLE_GRAPH = 'Direction, self-loops and repeats of an edge are ignored.';

const triangleBytes: Algorithm['estimate'] = (size) =>
  rankedBytes(size) + (8 + 12 * size.threads) * size.nodeCount;

export const kcore: Algorithm = {
  name: 'kcore',
  displayName: 'K-core decomposition',
  category: 'clustering',
  description: 'Finds the largest k for which a node is in a group where all have k neighbours.',
  longDescription: `Peels nodes off in order of degree. ${SIMPLE_GRAPH}`,
  returns: 'An INT64 core number for each node.',
  parameters: [],
  writes: 'INT64',
  ignoresDirection: true,
  defaultOrientation: 'undirected',
  estimate: (size) => undirectedBytes({ ...size, isWeighted: false }) + 12 * size.nodeCount,
  run(graph, _inputs, context) {
    const { cores, maxCore } = coreNumbers(graph, context);
    return { values: cores, summary: { max_k: maxCore } };
  },
};

export const triangle_count: Algorithm = {
  name: 'triangle_count',
  displayName: 'Triangle count',
  category: 'clustering',
  description: 'Counts the triangles that each node is a corner of.',
  longDescription: `Looks for the common neighbours of each edge's ends. ${SIMPLE_GRAPH}`,
  returns: 'An INT64 number of triangles for each node.',
  parameters: [],
  writes: 'INT64',
  ignoresDirection: true,
  defaultOrientation: 'undirected',
  estimate: (size, values) =>
    isSparse(size.nodeCount, size.edgeCount)
      ? undirectedBytes({ ...size, isWeighted: false }) + 4 * size.threads * size.nodeCount
      : triangleBytes(size, values),
  run(graph, _inputs, context) {
    const { counts, total } = countTriangles(graph, context);
    return { values: counts, summary: { triangles: total } };
  },
};

export const local_clustering_coefficient: Algorithm = {
  name: 'local_clustering_coefficient',
  displayName: 'Local clustering coefficient',
  category: 'clustering',
  description: "Measures how many of the possible edges among a node's neighbours exist.",
  longDescription:
    'As LDBC Graphalytics defines it: neighbours in either direction, and each direction of an ' +
    'edge among them counted once. A node with fewer than two neighbours scores 0.',
  returns: 'A DOUBLE from 0 to 1 for each node.',
  parameters: [],
  writes: 'DOUBLE',
  estimate: (size, values) =>
    triangleBytes(size, values) + (size.isUndirected ? 0 : size.edgeCount),
  run: (graph, _inputs, context) => ({ values: localClustering(graph, context) }),
};
