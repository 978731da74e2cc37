import type { EdgeDefinition, NodeDefinition, Property, SourceColumn } from '../definitions.js';
import { isIntegerType } from '../graph-type.js';
import type { GraphType } from '../graph-type.js';
import { naturalType } from './column-picker.js';
import { isTableName, sameName } from './names.js';

export interface DescribedQuery {
  sql: string;
  columns: SourceColumn[];
}

export interface SuggestedEdge extends Omit<EdgeDefinition, 'from_node' | 'to_node'> {
  from_node: string | null;
  to_node: string | null;
  inferred: boolean;
  warnings: string[];
}

export interface Suggestion {
  node_definitions: (NodeDefinition & { inferred: boolean })[];
  edge_definitions: SuggestedEdge[];
  warnings: string[];
}

/** A draft mapping for the user to correct. Each edge query has at least two columns. */
export function suggestDefinitions(
  nodeQueries: DescribedQuery[],
  edgeQueries: DescribedQuery[],
): Suggestion {
  const usedNames: string[] = [];
  const warnings: string[] = [];
  const name = ({ sql, columns }: DescribedQuery, fallback: string): string => {
    const chosen = unusedName(tableNameIn(sql) ?? fallback, usedNames);
    usedNames.push(chosen);
    for (const column of columns.filter(({ graphType, untyped }) => !graphType && !untyped)) {
      warnings.push(`'${chosen}' cannot hold column '${column.name}'. ${column.remedy ?? ''}`);
    }
    return chosen;
  };

  const nodes = nodeQueries.map((query) => {
    const [primary_key, ...properties] = query.columns.map(propertyOf);
    return { label: name(query, 'Node'), sql: query.sql, primary_key, properties, inferred: true };
  });
  const edges = edgeQueries.map((query) => suggestEdge(name(query, 'EDGE'), query, nodes));
  for (const { type } of edges.filter((edge) => edge.warnings.length > 0)) {
    warnings.push(`Edge '${type}' needs its from_node and to_node set by hand.`);
  }
  return { node_definitions: nodes, edge_definitions: edges, warnings };
}

function suggestEdge(type: string, query: DescribedQuery, nodes: NodeDefinition[]): SuggestedEdge {
  const [from, to, ...properties] = query.columns.map(propertyOf);
  const ends = { from_node: labelFor(from, nodes), to_node: labelFor(to, nodes) };
  const warnings = Object.entries(ends)
    .filter(([, label]) => label === null)
    .map(([field]) => `No single node's key fits: ${field} must be set manually.`);
  const keys = { from_key: from.name, to_key: to.name };
  return { type, sql: query.sql, ...ends, ...keys, properties, inferred: true, warnings };
}

function propertyOf(column: SourceColumn): Property {
  return { name: column.name, type: naturalType(column).kind };
}

/** The one node that a key column points at, by the strongest clue that singles one out. */
function labelFor(key: Property, nodes: NodeDefinition[]): string | null {
  const family = ({ type }: Property) =>
    isIntegerType({ kind: type } as GraphType) ? 'integer' : type;
  const clues: ((node: NodeDefinition) => boolean)[] = [
    (node) => sameName(node.primary_key.name, key.name),
    (node) => words(key.name).includes(words(node.label)),
    (node) => words(key.name).endsWith(words(node.primary_key.name)),
    () => true,
  ];
  const candidates = nodes.filter((node) => family(node.primary_key) === family(key));
  const match = clues.map((clue) => candidates.filter(clue)).find(({ length }) => length === 1);
  return match ? match[0].label : null;
}

/** `fromCustomerId` and `from_customers_id` both give ` from customer id `. */
function words(name: string): string {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').toLowerCase();
  const singular = (word: string) => word.replace(/ies$/, 'y').replace(/(?<!s)s$/, '');
  return ` ${spaced
    .split(/[\s_-]+/)
    .map(singular)
    .join(' ')} `;
}

function tableNameIn(sql: string): string | undefined {
  const file = /\bfrom\s+(?:\w+\s*\(\s*)?'(?:[^']*\/)?([^'./]+)/i.exec(sql)?.[1];
  const table = /\bfrom\s+((?:"[^"]+"|[\p{L}\p{N}_.])+)/iu.exec(sql)?.[1].split('.').at(-1);
  const name = (file ?? table)?.replaceAll('"', '').replace(/[^\p{L}\p{M}\p{Nd}_]+/gu, '_');
  return name !== undefined && isTableName(name) ? name : undefined;
}

function unusedName(wanted: string, used: string[]): string {
  let name = wanted;
  for (let count = 2; used.some((other) => sameName(other, name)); count++) {
    name = `${wanted}_${count}`;
  }
  return name;
}
