import { isDeepStrictEqual } from 'node:util';
import type { Definitions, EdgeDefinition, NodeDefinition } from '../definitions.js';

export const CHANGE_TYPES = ['added', 'removed', 'modified'] as const;
export type ChangeType = (typeof CHANGE_TYPES)[number];

export interface Change<Definition> {
  change_type: ChangeType;
  fields_changed: string[] | null;
  from: Definition | null;
  to: Definition | null;
}

export interface DefinitionsDiff {
  summary: Record<`${'nodes' | 'edges'}_${ChangeType}`, number>;
  changes: {
    nodes: (Change<NodeDefinition> & { label: string })[];
    edges: (Change<EdgeDefinition> & { type: string })[];
  };
}

const NODE_FIELDS = ['sql', 'primary_key', 'properties'] as const;
const EDGE_FIELDS = ['sql', 'from_node', 'to_node', 'from_key', 'to_key', 'properties'] as const;

export function diffDefinitions(from: Definitions, to: Definitions): DefinitionsDiff {
  const nodes = changesBetween(from.node_definitions, to.node_definitions, 'label', NODE_FIELDS);
  const edges = changesBetween(from.edge_definitions, to.edge_definitions, 'type', EDGE_FIELDS);
  const count = (changes: Change<unknown>[], type: ChangeType) =>
    changes.filter(({ change_type }) => change_type === type).length;
  return {
    summary: {
      nodes_added: count(nodes, 'added'),
      nodes_removed: count(nodes, 'removed'),
      nodes_modified: count(nodes, 'modified'),
      edges_added: count(edges, 'added'),
      edges_removed: count(edges, 'removed'),
      edges_modified: count(edges, 'modified'),
    },
    changes: { nodes, edges },
  };
}

function changesBetween<Key extends string, Definition extends Record<Key, string>>(
  before: Definition[],
  after: Definition[],
  key: Key,
  fields: readonly (keyof Definition & string)[],
): (Change<Definition> & Record<Key, string>)[] {
  const names = new Set([...before, ...after].map((definition) => definition[key]));
  return [...names].flatMap((name) => {
    const from = before.find((definition) => definition[key] === name) ?? null;
    const to = after.find((definition) => definition[key] === name) ?? null;
    const change = changeOf(from, to, fields);
    return change ? [{ ...({ [key]: name } as Record<Key, Definition[Key]>), ...change }] : [];
  });
}

function changeOf<Definition>(
  from: Definition | null,
  to: Definition | null,
  fields: readonly (keyof Definition & string)[],
): Change<Definition> | undefined {
  if (!from || !to) {
    return { change_type: from ? 'removed' : 'added', fields_changed: null, from, to };
  }
  const fields_changed = fields.filter((field) => !isDeepStrictEqual(from[field], to[field]));
  if (fields_changed.length === 0) return undefined;
  return { change_type: 'modified', fields_changed, from, to };
}
