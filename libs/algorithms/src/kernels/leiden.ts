// Result: each node's community, numbered from 0 in order of first node, and their modularity. Every
// community is connected.
// Method: as Louvain, but each community is refined into well-connected parts, and those become the
// next level's nodes, starting in their community. The refinement is greedy. The original nodes
// then get one more sweep, and any community that it cuts apart is split. Direction is ignored.
// Source: Traag, Waltman and van Eck, "From Louvain to Leiden" (2019).
import type { Graph } from '../csr.js';
import { connectedParts } from '../modularity-search/connected-parts.js';
import { Hierarchy } from '../modularity-search/hierarchy.js';
import { moveNodes } from '../modularity-search/move-nodes.js';
import { refine } from '../modularity-search/refine.js';
import { moveOptionsOf, topLevel } from '../modularity-search/search.js';
import type { Communities, SearchOptions } from '../modularity-search/search.js';
import type { KernelContext } from '../parallel/context.js';
import { sharedUint32 } from '../shared-arrays.js';
import { renumber, singletons } from '../structures/partition.js';
import type { Partition } from '../structures/partition.js';

/** Looser than Louvain's, since the parts of a community can still leave it in later phases. */
const TOLERANCE = 0.25;

export function leidenCommunities(
  graph: Graph,
  options: SearchOptions,
  context: KernelContext,
): Communities {
  const hierarchy = new Hierarchy(graph, context);
  const moveOptions = moveOptionsOf(hierarchy, options, TOLERANCE);
  let phases = 0;

  const merge = (parts: Partition): void => {
    hierarchy.merge(parts);
    // Each phase takes about a third of the time that was left.
    context.progress(1 - 0.67 ** ++phases);
  };
  const climb = (): void => {
    for (let labels = singletons(hierarchy.network.nodeCount); phases < options.maxPhases;) {
      const { network } = hierarchy;
      moveNodes(network, labels, moveOptions, context);
      const communities = renumber(labels);
      const parts = refine(network, communities, moveOptions, context);
      if (parts.count === network.nodeCount) return;
      merge(parts);
      labels = communitiesOfParts(parts, communities);
    }
  };

  climb();
  if (phases > 1 && phases < options.maxPhases) {
    const labels = hierarchy.unfold();
    moveNodes(hierarchy.network, labels, { ...moveOptions, maxIterations: 1 }, context);
    merge(connectedParts(hierarchy.network, labels));
    climb();
  }
  return topLevel(hierarchy, options.resolution, phases);
}

function communitiesOfParts(parts: Partition, communities: Partition): Uint32Array {
  const labels = sharedUint32(parts.count);
  for (let u = 0; u < parts.groups.length; u++) labels[parts.groups[u]] = communities.groups[u];
  return labels;
}
