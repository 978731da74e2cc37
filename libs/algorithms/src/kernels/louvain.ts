// Result: each node's community, numbered from 0 in order of first node, and their modularity.
// Method: nodes move, in a seeded order, to the neighbouring community that raises modularity most,
// until a sweep gains little; each community then becomes one node, and so on until none moves. The
// original nodes, which merging had tied together, then get one more chance. Direction is ignored.
// Source: Blondel, Guillaume, Lambiotte and Lefebvre, "Fast Unfolding of Communities in Large
// Networks" (2008); Rotta and Noack, "Multilevel Local Search Algorithms for Modularity
// Clustering" (2011).
import type { Graph } from '../csr.js';
import { Hierarchy } from '../modularity-search/hierarchy.js';
import { moveNodes } from '../modularity-search/move-nodes.js';
import { moveOptionsOf, topLevel } from '../modularity-search/search.js';
import type { Communities, SearchOptions } from '../modularity-search/search.js';
import type { KernelContext } from '../parallel/context.js';
import { renumber, singletons } from '../structures/partition.js';

/** Most of what the second climb gains comes in its first sweeps. */
const POLISHING_SWEEPS = 2;

/** What later sweeps would gain, later phases and the second climb mostly gain at less cost. */
const TOLERANCE = 0.1;

export function louvainCommunities(
  graph: Graph,
  options: SearchOptions,
  context: KernelContext,
): Communities {
  const hierarchy = new Hierarchy(graph, context);
  const moveOptions = moveOptionsOf(hierarchy, options, TOLERANCE);
  let phases = 0;

  const climbFrom = (start: Uint32Array, maxIterations: number): void => {
    for (let labels = start; phases < options.maxPhases;) {
      moveNodes(hierarchy.network, labels, { ...moveOptions, maxIterations }, context);
      const communities = renumber(labels);
      if (communities.count === labels.length) return;
      hierarchy.merge(communities);
      labels = singletons(communities.count);
      // Each phase takes about a third of the time that was left.
      context.progress(1 - 0.67 ** ++phases);
    }
  };

  climbFrom(singletons(hierarchy.network.nodeCount), options.maxIterations);
  if (phases > 1 && phases < options.maxPhases) {
    climbFrom(hierarchy.unfold(), Math.min(POLISHING_SWEEPS, options.maxIterations));
  }
  return topLevel(hierarchy, options.resolution, phases);
}
