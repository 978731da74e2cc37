import type { Link, Pattern } from '../../cypher/patterns.js';
import type { Catalog, Connection } from '../child/catalog.js';

/** The tables that each part of a pattern can match. */
export interface PatternTables {
  nodes: string[][];
  links: string[][];
  /** The labels within its relationships of variable length. */
  passed: string[];
}

function waysThrough({ direction }: Link, types: string[], catalog: Catalog): Connection[] {
  const forward = catalog.connections.filter(({ type }) => types.includes(type));
  const backward = forward.map(({ type, from, to }) => ({ type, from: to, to: from }));
  return { right: forward, left: backward, either: [...forward, ...backward] }[direction];
}

/** Works out from the edge types' ends what the unlabelled parts of a pattern can be. */
export function tablesOf(
  pattern: Pattern,
  catalog: Catalog,
  bound: (variable?: string) => string[] | undefined,
): PatternTables {
  const among = (all: string[], written: string[]): string[] =>
    written.length === 0 ? all : all.filter((name) => written.includes(name.toLowerCase()));
  const edgeTypes = catalog.connections.map(({ type }) => type);
  const labels = [...catalog.properties.keys()].filter((name) => !edgeTypes.includes(name));
  const nodes = pattern.nodes.map((node) => bound(node.variable) ?? among(labels, node.tables));
  const links = pattern.links.map((link) => among(edgeTypes, link.tables));
  const passed: string[] = [];

  // There and back, so that a label at either end reaches the other.
  const order = [...pattern.links.keys()];
  for (const i of [...order, ...order.toReversed()]) {
    const { repeat } = pattern.links[i];
    let ways = waysThrough(pattern.links[i], links[i], catalog);
    if (repeat) {
      passed.push(...ways.flatMap(({ from, to }) => [from, to]));
      if (repeat.mayBeZero) continue;
    } else {
      ways = ways.filter(({ from, to }) => nodes[i].includes(from) && nodes[i + 1].includes(to));
      links[i] = links[i].filter((name) => ways.some(({ type }) => type === name));
    }
    nodes[i] = nodes[i].filter((label) => ways.some(({ from }) => from === label));
    nodes[i + 1] = nodes[i + 1].filter((label) => ways.some(({ to }) => to === label));
  }
  return { nodes, links, passed };
}
