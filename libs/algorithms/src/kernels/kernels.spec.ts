// Each kernel is checked from the raw edge list by another method, so a bad CSR build shows too.
import fc from 'fast-check';
import { buildCsr, ORIENTATIONS } from '../csr.js';
import type { Orientation } from '../csr.js';
import { pageRank } from './pagerank.js';
import { shortestPath } from './shortest-path.js';
import { weaklyConnectedComponents } from './wcc.js';

type Edge = [number, number];

const graphs = fc.integer({ min: 1, max: 14 }).chain((nodeCount) => {
  const node = fc.nat(nodeCount - 1);
  const edges = fc.array(fc.tuple(node, node), { maxLength: 25, size: 'max' });
  return fc.record({ nodeCount: fc.constant(nodeCount), edges, source: node, target: node });
});
const range = (length: number) => Array.from({ length }, (_, index) => index);
const check = (property: fc.IProperty<any>) => fc.assert(property, { seed: 7, numRuns: 200 });

/** Makes each edge a block of its own, which exercises the joining of blocks. */
function csrOf(nodeCount: number, edges: Edge[], orientation: Orientation = 'natural') {
  const [offsets, targets] = [Uint32Array.of(0, 1), Uint32Array.of(0)];
  const blocks = edges.map(([u, v]) => ({ offsets, targets, sourceBase: u, targetBase: v }));
  return buildCsr({ nodeCount, blocks, orientation });
}

function orient(edges: Edge[], orientation: Orientation): Edge[] {
  const reversed = edges.map(([u, v]): Edge => [v, u]);
  if (orientation === 'undirected') return [...edges, ...reversed.filter(([u, v]) => u !== v)];
  return orientation === 'natural' ? edges : reversed;
}

/** Hops between every pair, ignoring direction, by Floyd and Warshall's method. */
function distances(nodeCount: number, edges: Edge[]): number[][] {
  const nodes = range(nodeCount);
  const hops = nodes.map((u) => nodes.map((v): number => (u === v ? 0 : Infinity)));
  for (const [u, v] of edges) if (u !== v) hops[u][v] = hops[v][u] = 1;
  for (const k of nodes) {
    for (const u of nodes) {
      for (const v of nodes) hops[u][v] = Math.min(hops[u][v], hops[u][k] + hops[k][v]);
    }
  }
  return hops;
}

/** One step of the random surfer, by the dense transition matrix. */
function surf(scores: number[], edges: Edge[], damping: number): number[] {
  const chance = (u: number, v: number) => {
    const out = edges.filter(([from]) => from === u);
    const followed = out.filter(([, to]) => to === v).length / out.length;
    const jump = 1 / scores.length;
    return out.length === 0 ? jump : damping * followed + (1 - damping) * jump;
  };
  return scores.map((_, v) => scores.reduce((sum, score, u) => sum + score * chance(u, v), 0));
}

test('converged PageRank is the stationary distribution, in every orientation', () => {
  check(
    fc.property(graphs, fc.constantFrom(...ORIENTATIONS), ({ nodeCount, edges }, orientation) => {
      const options = { dampingFactor: 0.85, maxIterations: 500, tolerance: 1e-13 };
      const { scores, converged } = pageRank(csrOf(nodeCount, edges, orientation), options);
      const next = surf([...scores], orient(edges, orientation), 0.85);
      expect(converged).toBe(true);
      expect(scores.reduce((sum, score) => sum + score)).toBeCloseTo(1, 12);
      expect(next).toEqual([...scores].map((score) => expect.closeTo(score, 11)));
    }),
  );
});

test('PageRank with no tolerance takes exactly the steps asked for', () => {
  check(
    fc.property(graphs, ({ nodeCount, edges }) => {
      const options = { dampingFactor: 0.6, maxIterations: 2, tolerance: 0 };
      const { scores, iterations } = pageRank(csrOf(nodeCount, edges), options);
      const expected = surf(surf(Array(nodeCount).fill(1 / nodeCount), edges, 0.6), edges, 0.6);
      expect(iterations).toBe(2);
      expect([...scores]).toEqual(expected.map((score) => expect.closeTo(score, 14)));
    }),
  );
});

test('components are the sets of linked nodes, numbered by first node', () => {
  check(
    fc.property(graphs, ({ nodeCount, edges }) => {
      const firstLinked = distances(nodeCount, edges).map((row) => row.findIndex(Number.isFinite));
      const firsts = [...new Set(firstLinked)];
      const { component, count } = weaklyConnectedComponents(csrOf(nodeCount, edges));
      expect([...component]).toEqual(firstLinked.map((first) => firsts.indexOf(first)));
      expect(count).toBe(firsts.length);
    }),
  );
});

test('a shortest path follows edges and has the fewest hops, or is too long', () => {
  check(
    fc.property(graphs, fc.integer({ min: 1, max: 4 }), (graph, maxDepth) => {
      const { nodeCount, edges, source, target } = graph;
      const hops = distances(nodeCount, edges);
      const path = shortestPath(csrOf(nodeCount, edges, 'undirected'), source, target, maxDepth);
      expect(path !== undefined).toBe(hops[source][target] <= maxDepth);
      if (!path) return;
      expect([path[0], path.at(-1)]).toEqual([source, target]);
      const steps = path.slice(1).map((v, index) => hops[path[index]][v]);
      expect(steps).toEqual(Array(hops[source][target]).fill(1));
    }),
  );
});
