import type { Graph } from '@graph-olap/algorithms';

type Answer = Float64Array | Uint32Array;

interface Setting {
  graph: Graph;
  peer: string;
  sampleSize: number;
}

/** Says in a few words how a peer's answer compares with ours; a shortfall is in capitals. */
export type Comparison = (ours: Answer, theirs: Float64Array, setting: Setting) => string;

export function sameValues(ours: Answer, theirs: Float64Array): string {
  let differing = 0;
  for (let u = 0; u < ours.length; u++) {
    const neitherReaches = Number.isNaN(ours[u]) && theirs[u] === Infinity;
    const isClose = Math.abs(ours[u] - theirs[u]) <= 1e-10 + 1e-7 * ours[u];
    if (!neitherReaches && !isClose) differing++;
  }
  return differing === 0 ? 'same' : `DIFFERS at ${differing} nodes`;
}

/** Ours are numbered in order of first node. */
export function samePartition(ours: Answer, theirs: Float64Array): string {
  return sameValues(ours, renumbered(theirs));
}

export const sameModularity: Comparison = (ours, theirs, { graph }) => {
  const [our, their] = [ours, renumbered(theirs)].map((labels) => modularity(graph, labels));
  const lead = our - their;
  const beyond = lead > 0 ? 'ours higher' : 'OURS LOWER';
  const verdict = Math.abs(lead) <= 0.01 * Math.abs(their) ? 'within 1%' : beyond;
  return `modularity ${our.toPrecision(4)} to ${their.toPrecision(4)}: ${verdict}`;
};

/** igraph starts from our sources, and does not scale up. NetworKit draws its own. */
export const sameBetweenness: Comparison = (ours, theirs, { graph, peer, sampleSize }) => {
  const overflowed = theirs.filter((score) => !Number.isFinite(score)).length;
  if (overflowed > 0) return `theirs is not finite at ${overflowed} nodes`;
  if (peer === 'networkit') return `other sources; correlation ${correlation(ours, theirs)}`;
  return sameValues(
    ours,
    theirs.map((score) => (score * graph.nodeCount) / sampleSize),
  );
};

function renumbered(labels: Float64Array): Float64Array {
  const numbers = new Map<number, number>();
  return labels.map((label) => {
    const number = numbers.get(label) ?? numbers.size;
    numbers.set(label, number);
    return number;
  });
}

/** Of an undirected, unweighted graph without self-loops. */
function modularity({ nodeCount, offsets, targets }: Graph, labels: Answer): number {
  const degrees = new Float64Array(nodeCount);
  let inside = 0;
  for (let u = 0; u < nodeCount; u++) {
    degrees[labels[u]] += offsets[u + 1] - offsets[u];
    for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) {
      if (labels[targets[edge]] === labels[u]) inside++;
    }
  }
  const expected = degrees.reduce((sum, degree) => sum + degree ** 2, 0) / targets.length;
  return (inside - expected) / targets.length;
}

function correlation(ours: Answer, theirs: Answer): string {
  const covariance = (a: Answer, b: Answer): number => {
    let [sumOfA, sumOfB, sumOfProducts] = [0, 0, 0];
    for (let u = 0; u < a.length; u++) {
      sumOfA += a[u];
      sumOfB += b[u];
      sumOfProducts += a[u] * b[u];
    }
    return sumOfProducts - (sumOfA * sumOfB) / a.length;
  };
  const spread = Math.sqrt(covariance(ours, ours) * covariance(theirs, theirs));
  return (covariance(ours, theirs) / spread).toFixed(2);
}
