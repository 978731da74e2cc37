/* exported readGraph, focusOn, propertyNames */

const IDENTITY = ['_id', '_label', '_type', '_src', '_dst'];

/** @param {Properties} element */
function propertiesOf(element) {
  return new Map(Object.entries(element).filter(([name]) => !IDENTITY.includes(name)));
}

/** @param {string} id @param {string} kind @param {Map<string, Value>} properties @returns {GraphNode} */
function newNode(id, kind, properties) {
  const unstyled = { caption: id, color: '', group: null, radius: 0, x: NaN, y: NaN };
  return { kind, properties, neighbours: new Set(), degree: 0, ...unstyled };
}

/** @param {Picture} picture @returns {Graph} */
function readGraph(picture) {
  const nodes = new Map(
    picture.nodes.map((node) => [node._id, newNode(node._id, node._label, propertiesOf(node))]),
  );
  /** @param {string} id */
  const end = (id) => {
    const node = nodes.get(id) ?? newNode(id, 'not returned', new Map());
    nodes.set(id, node);
    node.degree++;
    return node;
  };
  const edgesOfPair = new Map();
  const edges = picture.edges.map((edge) => {
    const [source, target] = [end(edge._src), end(edge._dst)];
    source.neighbours.add(target);
    target.neighbours.add(source);
    const pair = `${edge._src} ${edge._dst}`;
    const parallel = edgesOfPair.get(pair) ?? 0;
    edgesOfPair.set(pair, parallel + 1);
    return { kind: edge._type, properties: propertiesOf(edge), source, target, parallel };
  });
  return { nodes: [...nodes.values()], edges };
}

/** @param {GraphNode[]} nodes @param {(value: Value) => boolean} accepts */
function propertyNames(nodes, accepts = () => true) {
  const entries = nodes.flatMap((node) => [...node.properties]);
  return [...new Set(entries.filter(([, value]) => accepts(value)).map(([name]) => name))];
}

/**
 * One node is shown with its neighbours; several, with the edges among them.
 * @param {Graph} graph @param {GraphNode[]} chosen @returns {Focus}
 */
function focusOn({ edges }, chosen) {
  if (chosen.length === 1) {
    const [node] = chosen;
    return {
      nodes: new Set([node, ...node.neighbours]),
      edges: edges.filter(({ source, target }) => source === node || target === node),
    };
  }
  const nodes = new Set(chosen);
  return { nodes, edges: edges.filter((edge) => nodes.has(edge.source) && nodes.has(edge.target)) };
}
