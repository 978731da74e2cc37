// Result: each node's community, numbered from 0 in order of first node, and their modularity.
// Method: nodes move, in a seeded order, to the neighbouring community that raises modularity most;
// each community then becomes one node, and so on until none moves. Direction is ignored.
// Source: Blondel, Guillaume, Lambiotte and Lefebvre, "Fast Unfolding of Communities in Large
// Networks" (2008).
import type { Graph } from '../csr.js';
import { Hierarchy } from '../modularity-search/hierarchy.js';
import { moveNodes } from '../modularity-search/move-nodes.js';
import { moveOptionsOf, topLevel } from '../modularity-search/search.js';
import type { Communities, SearchOptions } from '../modularity-search/search.js';
import type { KernelContext } from '../parallel/context.js';
import { renumber, singletons } from '../structures/partition.js';

export function louvainCommunities(
  graph: Graph,
  options: SearchOptions,
  context: KernelContext,
): Communities {
  const hierarchy = new Hierarchy(graph, context);
  const moveOptions = moveOptionsOf(hierarchy, options);
  let phases = 0;
  while (phases < options.maxPhases) {
    const { network } = hierarchy;
    const labels = singletons(network.nodeCount);
    moveNodes(network, labels, moveOptions);
    const communities = renumber(labels);
    if (communities.count === network.nodeCount) break;
    hierarchy.merge(communities);
    // Each phase takes about half of the time that was left.
    context.progress(1 - 0.5 ** ++phases);
  }
  return topLevel(hierarchy, options.resolution, phases);
}
