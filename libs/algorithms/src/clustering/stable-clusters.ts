// HDBSCAN's clusters (Campello, Moulavi and Sander, 2013). The tree's edges are cut from the longest
// down; a part too small to be a cluster falls out of its own. Of the nested clusters, those are
// kept that hold their points over the widest range of density, which is 1 / length.
import type { Tree } from './reachability-tree.js';

/** Parts 0 to n - 1 are the points, and part n + i is made by merge i of two earlier parts. */
interface Dendrogram {
  halves: Uint32Array;
  lengths: Float64Array;
  sizes: Uint32Array;
}

interface Cluster {
  parent: number;
  birth: number;
  stability: number;
}

/** Each point's cluster, numbered from 0 in order of first point; NaN for noise. */
export function stableClusters(
  tree: Tree,
  minSize: number,
): { labels: Float64Array; count: number } {
  const { clusters, homes } = condense(dendrogramOf(tree), minSize);
  const owners = select(clusters);
  const numbers = new Map<number, number>();
  const labels = new Float64Array(tree.parents.length).map((_, u) => {
    const owner = owners[homes[u]];
    if (owner > 0 && !numbers.has(owner)) numbers.set(owner, numbers.size);
    return numbers.get(owner) ?? NaN;
  });
  return { labels, count: numbers.size };
}

function dendrogramOf({ joined, parents, lengths }: Tree): Dendrogram {
  const count = parents.length;
  const order = joined.toSorted((u, v) => lengths[u] - lengths[v]);
  const halves = new Uint32Array(2 * order.length);
  const sizes = new Uint32Array(count + order.length).fill(1);
  const above = sizes.map((_, part) => part);

  function topOf(part: number): number {
    while (above[part] !== part) part = above[part] = above[above[part]];
    return part;
  }

  order.forEach((u, merge) => {
    const [left, right] = [topOf(parents[u]), topOf(u)];
    halves.set([left, right], 2 * merge);
    above[left] = above[right] = count + merge;
    sizes[count + merge] = sizes[left] + sizes[right];
  });
  return { halves, sizes, lengths: new Float64Array(order).map((u) => lengths[u]) };
}

/** Cluster 0 holds every point, and each comes after its parent. A part's home is its last one. */
function condense(
  { halves, lengths, sizes }: Dendrogram,
  minSize: number,
): { clusters: Cluster[]; homes: Uint32Array } {
  const count = lengths.length + 1;
  const clusters = [{ parent: 0, birth: 0, stability: 0 }];
  const homes = new Uint32Array(sizes.length);
  for (let merge = lengths.length - 1; merge >= 0; merge--) {
    const home = homes[count + merge];
    const parts = [halves[2 * merge], halves[2 * merge + 1]];
    const density = 1 / lengths[merge];
    const isSplit = parts.every((part) => sizes[part] >= minSize);
    for (const part of parts) {
      homes[part] = isSplit
        ? clusters.push({ parent: home, birth: density, stability: 0 }) - 1
        : home;
      const isLeaving = sizes[count + merge] >= minSize && (isSplit || sizes[part] < minSize);
      if (isLeaving) clusters[home].stability += (density - clusters[home].birth) * sizes[part];
    }
  }
  return { clusters, homes };
}

/** For each cluster, the kept one that it lies in, or 0. */
function select(clusters: Cluster[]): Uint32Array {
  const below = new Float64Array(clusters.length);
  for (let index = clusters.length - 1; index > 0; index--) {
    const { parent, stability } = clusters[index];
    below[parent] += Math.max(stability, below[index]);
  }
  const owners = new Uint32Array(clusters.length);
  for (let index = 1; index < clusters.length; index++) {
    const { parent, stability } = clusters[index];
    owners[index] = owners[parent] || (stability >= below[index] ? index : 0);
  }
  return owners;
}
