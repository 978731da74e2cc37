// Result: for each node, the sum over the sources and all targets of the share of their shortest
// paths that pass through it. Parallel edges make one step.
// Method: from each source, paths are counted forwards and dependencies summed backwards. Threads
// take different sources.
// Encoding: a count of paths is `paths * STEP ** scales`, since on a large grid it overflows a double.
// Each thread sums whole parts and rounded fractions apart. Those sums are exact, so it makes no
// difference which thread took which source.
// Source: Brandes, "A Faster Algorithm for Betweenness Centrality" (2001).
import { ValidationError } from '@graph-olap/domain';
import type { Csr } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { inSteps } from '../parallel/in-steps.js';
import { defineTask } from '../parallel/task.js';
import { Random } from '../random.js';
import { addUp, sharedFloat64 } from '../shared-arrays.js';
import { singletons } from '../structures/partition.js';
import { ShortestPathDag } from '../structures/shortest-path-dag.js';

const STEP = 2 ** 400;

interface Survey {
  graph: Csr;
  /** Shared. */
  sources: Uint32Array;
  /** For each thread: node u's whole part at 2u, and its fraction at 2u + 1. */
  sums: Float64Array[];
}

/** By place in the search. */
interface Counts {
  paths: Float64Array;
  scales: Int32Array;
}

/** A seeded sample of distinct nodes, or all of them if the size is null or not smaller. */
export function sampleSources(nodeCount: number, size: number | null, seed: number): Uint32Array {
  const nodes = singletons(nodeCount);
  if (size === null || size >= nodeCount) return nodes;
  const random = new Random(seed);
  for (let drawn = 0; drawn < size; drawn++) {
    const other = drawn + random.below(nodeCount - drawn);
    [nodes[drawn], nodes[other]] = [nodes[other], nodes[drawn]];
  }
  return nodes.subarray(0, size);
}

/** Neither scaled for the sample nor halved for an undirected graph. */
export function betweenness(
  graph: Csr,
  sources: Uint32Array,
  context: KernelContext,
): Float64Array {
  const { nodeCount } = graph;
  if (graph.weights?.includes(0)) {
    throw new ValidationError(
      'betweenness cannot count shortest paths over edges of weight 0. Use positive weights, or none.',
      { field: 'weight_property' },
    );
  }
  const sums = Array.from({ length: context.threads }, () => sharedFloat64(2 * nodeCount));
  inSteps(context.loop(SURVEY, { graph, sources, sums }), sources.length, 1, context);
  const total = addUp(sums);
  const scores = sharedFloat64(nodeCount);
  for (let u = 0; u < nodeCount; u++) scores[u] = total[2 * u] + total[2 * u + 1];
  return scores;
}

const SURVEY = defineTask('betweenness.survey', ({ graph, sources, sums }: Survey, thread) => {
  const dag = new ShortestPathDag(graph);
  const { nodeCount } = graph;
  const counts = { paths: new Float64Array(nodeCount), scales: new Int32Array(nodeCount) };
  // Adding this and taking it away rounds a fraction so that one from each source sums exactly.
  const rounder = 2 ** Math.ceil(Math.log2(sources.length));
  return (start, end) => {
    for (let index = start; index < end; index++) {
      dag.searchFrom(sources[index]);
      countPaths(dag, counts);
      addDependencies(dag, counts, sums[thread], rounder);
    }
  };
});

function countPaths({ size, ends, successors }: ShortestPathDag, { paths, scales }: Counts): void {
  paths.fill(0, 0, size);
  scales.fill(0, 0, size);
  paths[0] = 1;
  for (let place = 0; place < size; place++) {
    if (paths[place] > STEP) {
      paths[place] /= STEP;
      scales[place]++;
    }
    const count = paths[place];
    const scale = scales[place];
    for (let link = ends[place], end = ends[place + 1]; link < end; link++) {
      const next = successors[link];
      if (scales[next] < scale) {
        paths[next] = shrink(paths[next], scale - scales[next]);
        scales[next] = scale;
      }
      paths[next] += shrink(count, scales[next] - scale);
    }
  }
}

/** Going backwards, replaces each count of paths by what one path into that node is worth. */
function addDependencies(
  { size, order, ends, successors }: ShortestPathDag,
  { paths, scales }: Counts,
  sums: Float64Array,
  rounder: number,
): void {
  for (let place = size - 1; place > 0; place--) {
    const scale = scales[place];
    let worth = 0;
    for (let link = ends[place], end = ends[place + 1]; link < end; link++) {
      const next = successors[link];
      worth += shrink(paths[next], scales[next] - scale);
    }
    const dependency = paths[place] * worth;
    paths[place] = (1 + dependency) / paths[place];
    if (dependency === 0) continue;
    const whole = Math.floor(dependency);
    sums[2 * order[place]] += whole;
    sums[2 * order[place] + 1] += dependency - whole + rounder - rounder;
  }
}

function shrink(value: number, steps: number): number {
  let shrunk = value;
  for (let step = 0; step < steps && shrunk > 0; step++) shrunk /= STEP;
  return shrunk;
}
