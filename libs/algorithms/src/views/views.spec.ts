import { buildCsr } from '../csr.js';
import type { Csr } from '../csr.js';
import { oneThreadContext } from '../parallel/context.js';
import { casesOf } from '../testing/dense.js';
import { orient, randomGraph, range, smallGraphs } from '../testing/graphs.js';
import type { Edge } from '../testing/graphs.js';
import { inflowOf } from './inflow.js';
import { simpleUndirected } from './simple-undirected.js';
import { transpose } from './transpose.js';
import { undirected } from './undirected.js';

function storedArcs({ nodeCount, offsets, targets, weights }: Csr): Edge[] {
  return range(nodeCount).flatMap((u) =>
    range(offsets[u + 1] - offsets[u])
      .map((index) => offsets[u] + index)
      .map((edge): Edge => [u, targets[edge], weights?.[edge] ?? 1]),
  );
}

const sorted = (arcs: Edge[]) => arcs.toSorted((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);

test('a projection and its views hold the right edges, sorted by target and weight', () => {
  for (const { edges, arcs, graph } of casesOf()) {
    const bothWays = sorted(orient(edges, 'undirected'));
    const distinct = new Set(bothWays.filter(([u, v]) => u !== v).map(([u, v]) => `${u},${v},1`));
    expect(storedArcs(simpleUndirected(graph)).map(String)).toEqual([...distinct]);
    expect(storedArcs(undirected(graph))).toEqual(bothWays);
    expect(storedArcs(transpose(graph))).toEqual(sorted(orient(arcs, 'reverse')));
    expect(storedArcs(graph)).toEqual(sorted(arcs));
  }
});

test.each([1, 3])('the inflow holds every edge, turned round, in %d parts', (threads) => {
  for (const { arcs, graph } of casesOf([...smallGraphs(30), randomGraph(2500, 3000, 1)])) {
    const inflow = inflowOf(graph, { ...oneThreadContext(), threads });
    const nodeAt = new Map([...inflow.slots].map((slot, u) => [slot, u]));
    const held = storedArcs(inflow).map(([row, slot, weight]): Edge => [
      nodeAt.get(slot) ?? NaN,
      inflow.nodes[row],
      weight,
    ]);
    expect(sorted(held)).toEqual(sorted(arcs));
  }
});

test('blocks are joined at their bases, and one without weights weighs 1', () => {
  const [offsets, targets] = [Uint32Array.of(0, 0, 2), Uint32Array.of(1, 0)];
  const blocks = [
    { offsets, targets, weights: Float64Array.of(5, 7), sourceBase: 2, targetBase: 0 },
    { offsets, targets, sourceBase: 0, targetBase: 2 },
  ];
  const arcs = storedArcs(buildCsr({ nodeCount: 5, blocks, orientation: 'natural' }));
  expect(arcs.map(String)).toEqual(['1,2,1', '1,3,1', '3,0,7', '3,1,5']);
});
