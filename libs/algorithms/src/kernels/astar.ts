// Result: a cheapest path between two nodes that have a latitude and a longitude.
// Method: Dijkstra's search, steered by the straight line to the target. That distance is scaled
// by the lowest cost per distance of any edge, so it is a lower bound in any unit of weight.
// Encoding: `points` holds x, y and z on the unit sphere for each node.
// Source: Hart, Nilsson and Raphael, "A Formal Basis for the Heuristic Determination of Minimum
// Cost Paths" (1968).
import type { Csr } from '../csr.js';
import { Dijkstra } from './dijkstra.js';
import type { Route } from './dijkstra.js';

export interface Coordinates {
  latitudes: Float64Array;
  longitudes: Float64Array;
}

const RADIANS_PER_DEGREE = Math.PI / 180;

export function aStar(
  graph: Csr,
  coordinates: Coordinates,
  source: number,
  target: number,
): { route?: Route; nodesReached: number } {
  const points = onSphere(coordinates);
  const rate = lowestRate(graph, points);
  const search = new Dijkstra(graph);
  const remaining = (node: number): number => rate * distance(points, node, target);
  return { route: search.route(source, target, { remaining }), nodesReached: search.reachedCount };
}

function onSphere({ latitudes, longitudes }: Coordinates): Float64Array {
  const points = new Float64Array(3 * latitudes.length);
  for (let u = 0; u < latitudes.length; u++) {
    const latitude = latitudes[u] * RADIANS_PER_DEGREE;
    const longitude = longitudes[u] * RADIANS_PER_DEGREE;
    points[3 * u] = Math.cos(latitude) * Math.cos(longitude);
    points[3 * u + 1] = Math.cos(latitude) * Math.sin(longitude);
    points[3 * u + 2] = Math.sin(latitude);
  }
  return points;
}

function distance(points: Float64Array, u: number, v: number): number {
  const x = points[3 * u] - points[3 * v];
  const y = points[3 * u + 1] - points[3 * v + 1];
  const z = points[3 * u + 2] - points[3 * v + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

function lowestRate({ nodeCount, offsets, targets, weights }: Csr, points: Float64Array): number {
  let rate = Infinity;
  for (let u = 0; u < nodeCount; u++) {
    for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) {
      const length = distance(points, u, targets[edge]);
      if (length > 0) rate = Math.min(rate, (weights ? weights[edge] : 1) / length);
    }
  }
  return rate === Infinity ? 0 : rate;
}
