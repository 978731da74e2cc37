import { ValidationError } from '@graph-olap/domain';
import type { Algorithm, Inputs, NodeParameter, Outcome, PropertyParameter } from '../algorithm.js';
import { MIB } from '../estimate.js';
import { aStar } from '../kernels/astar.js';
import { bellmanFord } from '../kernels/bellman-ford.js';
import { costOf, Dijkstra } from '../kernels/dijkstra.js';
import type { Route } from '../kernels/dijkstra.js';
import { yens } from '../kernels/yens.js';
import { completeProperty } from './complete-property.js';

const ENDS: NodeParameter[] = [
  { name: 'source', type: 'node', required: true, description: 'the node where paths start' },
  { name: 'target', type: 'node', required: true, description: 'the node where paths end' },
];

/** Room for a path of a thousand nodes; its real length is not known beforehand. */
const ROUTE_BYTES = 32_000;

const ONE_ROUTE =
  'The keys along the path, its length in hops and its cost, or null if there is none.';

function outcomeOf(routes: Route[], more: Outcome['summary'] = {}): Outcome {
  const [best] = routes;
  return {
    path: best?.nodes,
    summary: best && { cost: costOf(best), ...more },
    table: [
      { name: 'index', type: 'INT64', values: routes.map((_, index) => index) },
      { name: 'cost', type: 'DOUBLE', values: routes.map(costOf) },
      { name: 'path', type: 'nodes', values: routes.map(({ nodes }) => nodes) },
      { name: 'costs', type: 'LIST<DOUBLE>', values: routes.map(({ costs }) => costs) },
    ],
  };
}

const DIJKSTRA: Algorithm = {
  name: 'dijkstra',
  displayName: "Dijkstra's shortest path",
  category: 'pathfinding',
  description: 'Finds a cheapest path between two nodes.',
  longDescription: 'Follows edge direction. Without weight_property, each edge costs 1.',
  returns: ONE_ROUTE,
  parameters: ENDS,
  weights: 'non-negative',
  estimate: (size) => Dijkstra.bytes(size.nodeCount) + ROUTE_BYTES,
  run(graph, { nodes: { source, target } }) {
    const route = new Dijkstra(graph).route(source[0], target[0]);
    return outcomeOf(route ? [route] : []);
  },
};

function coordinate(axis: string): PropertyParameter {
  const description = `The node property that holds the ${axis} in degrees.`;
  return { name: `${axis}_property`, type: 'property', as: 'number', required: true, description };
}

function degreesOf(inputs: Inputs, parameter: string): Float64Array {
  const { name, values } = completeProperty(inputs, parameter);
  if (values.every(Number.isFinite)) return values;
  throw new ValidationError(`${name} is infinite on some nodes. Give degrees.`, {
    field: `parameters.${parameter}`,
  });
}

const ASTAR: Algorithm = {
  name: 'astar',
  displayName: 'A* shortest path',
  category: 'pathfinding',
  description: 'Finds a cheapest path between two places, searching towards the target.',
  longDescription:
    'Steers by the straight line to the target, scaled to the weights, so the path is a cheapest ' +
    'one whatever unit they are in.',
  returns: ONE_ROUTE,
  parameters: [...ENDS, coordinate('latitude'), coordinate('longitude')],
  weights: 'non-negative',
  estimate: (size) => Dijkstra.bytes(size.nodeCount) + 24 * size.nodeCount + ROUTE_BYTES,
  run(graph, inputs) {
    const latitudes = degreesOf(inputs, 'latitude_property');
    const longitudes = degreesOf(inputs, 'longitude_property');
    const { source, target } = inputs.nodes;
    const { route, nodesReached } = aStar(graph, { latitudes, longitudes }, source[0], target[0]);
    return outcomeOf(route ? [route] : [], { nodes_reached: nodesReached });
  },
};

const YENS: Algorithm = {
  name: 'yens',
  displayName: "Yen's k shortest paths",
  category: 'pathfinding',
  description: 'Finds the k cheapest paths between two nodes.',
  longDescription:
    'No path repeats a node. Paths differ in their nodes, not just in parallel edges.',
  returns:
    'Rows of index, cost, path and costs, cheapest first; fewer than k if there are no more.',
  parameters: [
    ...ENDS,
    { name: 'k', type: 'int', default: 3, min: 1, max: 10_000, description: 'How many paths.' },
  ],
  weights: 'non-negative',
  // Its searches are compiled several times over, which takes another MiB.
  estimate: ({ nodeCount }, { k }) =>
    Dijkstra.bytes(nodeCount) + nodeCount + Number(k) * ROUTE_BYTES + MIB,
  run(graph, { values, nodes: { source, target } }, context) {
    const options = { source: source[0], target: target[0], k: Number(values.k) };
    const routes = yens(graph, options, context);
    return outcomeOf(routes, { paths: routes.length });
  },
};

const BELLMAN_FORD: Algorithm = {
  name: 'bellman_ford',
  displayName: 'Bellman-Ford',
  category: 'pathfinding',
  description: 'Gives the lowest cost from one node to each other, with negative weights allowed.',
  longDescription:
    'If the source reaches a negative cycle, negative_cycle is true and path is one such cycle. ' +
    'The nodes it leads to have no lowest cost. An undirected negative edge is such a cycle.',
  returns: 'A DOUBLE for each node; null if it is unreachable or lies beyond a negative cycle.',
  parameters: [ENDS[0]],
  writes: 'DOUBLE',
  weights: 'any',
  estimate: (size) => 22 * size.nodeCount + ROUTE_BYTES,
  run(graph, { nodes }) {
    const { costs, negativeCycle } = bellmanFord(graph, nodes.source[0]);
    const summary = { negative_cycle: negativeCycle !== undefined };
    return { values: costs, path: negativeCycle, summary };
  },
};

export const ROUTES: Algorithm[] = [DIJKSTRA, ASTAR, YENS, BELLMAN_FORD];
