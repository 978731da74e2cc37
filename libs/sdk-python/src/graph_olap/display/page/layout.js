/* exported newLayout */

/** Weakening the links between groups is what lets them come apart in a dense graph. */
const PULL_BETWEEN_GROUPS = 0.09;
const PULL_WITHIN_GROUP = 0.06;
const TICKS = 250;

/**
 * A force layout that is not yet running. The same graph always gets the same one.
 * @param {Graph} graph @param {number} aspect The canvas's width over its height.
 */
function newLayout({ nodes }, aspect) {
  for (const node of nodes)
    Object.assign(node, { x: NaN, y: NaN, vx: 0, vy: 0, fx: null, fy: null });
  const layout = d3.forceSimulation(nodes).stop();
  const links = nodes.flatMap((source) =>
    [...source.neighbours]
      .filter((target) => (source.index ?? 0) < (target.index ?? 0))
      .map((target) => ({ source, target })),
  );
  const springs = d3
    .forceLink(links)
    .distance(({ source, target }) => 28 + source.radius + target.radius)
    .strength(({ source, target }) => {
      const share = 1 / Math.min(source.neighbours.size, target.neighbours.size);
      return share * (source.group === target.group ? 0.8 : PULL_BETWEEN_GROUPS);
    });
  const stretch = Math.min(Math.max(aspect, 0.6), 1.6);
  /** @type {d3.ForceCollide<GraphNode>} */
  const spacing = d3.forceCollide((node) => node.radius + 3);
  return layout
    .alphaDecay(1 - layout.alphaMin() ** (1 / TICKS))
    .force('links', springs)
    .force('charge', d3.forceManyBody().strength(-130))
    .force('groups', gather(nodes))
    .force('spacing', spacing)
    .force('x', d3.forceX().strength(0.11 / Math.sqrt(stretch)))
    .force('y', d3.forceY().strength(0.11 * Math.sqrt(stretch)));
}

/** Draws each node towards the middle of its group. @param {GraphNode[]} nodes */
function gather(nodes) {
  const grouped = nodes.filter((node) => node.group !== null);
  const groups = [...d3.group(grouped, (node) => node.group).values()];
  return (/** @type {number} */ alpha) => {
    for (const members of groups) {
      const x = d3.mean(members, (node) => node.x) ?? 0;
      const y = d3.mean(members, (node) => node.y) ?? 0;
      for (const node of members) {
        node.vx = (node.vx ?? 0) + (x - node.x) * alpha * PULL_WITHIN_GROUP;
        node.vy = (node.vy ?? 0) + (y - node.y) * alpha * PULL_WITHIN_GROUP;
      }
    }
  };
}
