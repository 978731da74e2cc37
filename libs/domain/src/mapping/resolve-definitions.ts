import { parseDeclaredType, resolveType } from '../declared-type.js';
import type { Definitions, EdgeDefinition, NodeDefinition, Property } from '../definitions.js';
import { isIntegerType, isKeyType } from '../graph-type.js';
import type { GraphType } from '../graph-type.js';
import { ColumnPicker, naturalType } from './column-picker.js';
import { Findings } from './drafts.js';
import type { DefinitionProblem, Drafts, EdgeDraft, NodeDraft, SourceAnswer } from './drafts.js';
import { isTableName, MAX_NAME_LENGTH, repeatedNames } from './names.js';

const TEXT_KEY_ADVICE =
  `If a mark such as \\N stands for NULL, name it (nullstr = '\\N' in read_csv), or use ` +
  'TRY_CAST, which makes it NULL so that its row is skipped and counted';

export interface Resolution extends Definitions {
  /** The definitions are complete only if there is none. */
  problems: DefinitionProblem[];
  warnings: string[];
}

/**
 * Checks every definition against the mapping's other definitions and its query's columns, and
 * fills in what was left out.
 */
export function resolveDefinitions(
  drafts: Drafts,
  answerFor: (sql: string) => SourceAnswer,
): Resolution {
  const { node_definitions: nodeDrafts, edge_definitions: edgeDrafts } = drafts;
  const nodeFindings = nodeDrafts.map(({ label }, index) => new Findings('node', index, label));
  const edgeFindings = edgeDrafts.map(({ type }, index) => new Findings('edge', index, type));
  const findings = [...nodeFindings, ...edgeFindings];
  checkTableNames(drafts, findings);

  const nodes = nodeDrafts.flatMap(
    (draft, i) => resolveNode(draft, answerFor(draft.sql), nodeFindings[i]) ?? [],
  );
  const labels = nodeDrafts.map(({ label }) => label);
  const edges = edgeDrafts.flatMap((draft, i) => {
    checkEndpoints(draft, labels, edgeFindings[i]);
    return resolveEdge(draft, answerFor(draft.sql), nodes, edgeFindings[i]) ?? [];
  });
  return {
    node_definitions: nodes,
    edge_definitions: edges,
    problems: findings.flatMap(({ problems }) => problems),
    warnings: findings.flatMap(({ warnings }) => warnings),
  };
}

/** The columns to export for an edge, each with the type it is stored as. */
export function edgeColumns(edge: EdgeDefinition, nodes: NodeDefinition[]): Property[] {
  const keyColumn = (name: string, label: string): Property => {
    const node = nodes.find((candidate) => candidate.label === label);
    if (!node) throw new Error(`Edge ${edge.type} names the unknown label ${label}.`);
    return { name, type: endpointType(node).kind };
  };
  return [
    keyColumn(edge.from_key, edge.from_node),
    keyColumn(edge.to_key, edge.to_node),
    ...edge.properties,
  ];
}

/** Integers widen, so that an endpoint outside the key's range is a missing one, not a failure. */
function endpointType(node: NodeDefinition): GraphType {
  const keyType = parseDeclaredType(node.primary_key.type) as GraphType;
  return isIntegerType(keyType) ? { kind: 'INT64' } : keyType;
}

function checkTableNames(drafts: Drafts, findings: Findings[]): void {
  const labels = drafts.node_definitions.map(({ label }) => label);
  const names = [...labels, ...drafts.edge_definitions.map(({ type }) => type)];
  const fieldAt = (index: number) => (index < labels.length ? 'label' : 'type');
  for (const [index, name] of names.entries()) {
    if (isTableName(name)) continue;
    findings[index].refuse(
      fieldAt(index),
      `the name must start with a letter and hold only letters, digits and underscores, ` +
        `${MAX_NAME_LENGTH} at most`,
    );
  }
  for (const { index } of repeatedNames(names)) {
    findings[index].refuse(
      fieldAt(index),
      'duplicate name; labels and edge types must all be unique, ignoring letter case',
    );
  }
}

function checkEndpoints(draft: EdgeDraft, labels: string[], findings: Findings): void {
  for (const field of ['from_node', 'to_node'] as const) {
    if (labels.includes(draft[field])) continue;
    findings.refuse(
      field,
      `${field} names the unknown node label '${draft[field]}'; the labels are: ${labels.join(', ')}`,
    );
  }
}

function pickerFor(answer: SourceAnswer, findings: Findings): ColumnPicker | undefined {
  if ('error' in answer) {
    const place = answer.position === undefined ? '' : ` at position ${answer.position}`;
    return findings.refuse('sql', `SQL error${place}: ${answer.error}`, answer.position);
  }
  for (const warning of answer.warnings) findings.warn(warning);
  return new ColumnPicker(answer.columns, findings);
}

function resolveNode(
  draft: NodeDraft,
  answer: SourceAnswer,
  findings: Findings,
): NodeDefinition | undefined {
  const picker = pickerFor(answer, findings);
  if (!picker) return undefined;
  const key = picker.pick(draft.primary_key ?? { name: picker.leading() ?? '' }, 'primary_key');
  const properties = picker.properties(draft.properties);
  if (!key) return undefined;
  if (!isKeyType(key.type)) {
    return findings.refuse(
      'primary_key',
      `the key '${key.property.name}' is ${key.type.kind}, but a key must be STRING, an integer, ` +
        `DATE or UUID; cast it in the SQL or choose another column`,
    );
  }
  return { label: draft.label, sql: draft.sql, primary_key: key.property, properties };
}

function resolveEdge(
  draft: EdgeDraft,
  answer: SourceAnswer,
  nodes: NodeDefinition[],
  findings: Findings,
): EdgeDefinition | undefined {
  const picker = pickerFor(answer, findings);
  if (!picker) return undefined;
  const from_key = draft.from_key ?? picker.leading(draft.to_key);
  const to_key = draft.to_key ?? picker.leading(from_key);
  if (from_key === undefined || to_key === undefined) {
    return findings.refuse('sql', 'the query must return at least two columns, one for each end');
  }
  const { type, from_node, to_node, sql } = draft;
  const ends = [
    { field: 'from_key', key: from_key, label: from_node },
    { field: 'to_key', key: to_key, label: to_node },
  ];
  for (const { field, key, label } of ends) {
    const column = picker.take(key, field);
    const node = nodes.find((candidate) => candidate.label === label);
    if (!column || !node || column.untyped) continue;
    const [wanted, given] = [endpointType(node), naturalType(column)];
    const mismatch =
      `${field} '${key}' is ${column.sourceType}, but the key of '${label}' is ` +
      node.primary_key.type;
    if (!resolveType(wanted, given)) {
      const advice = given.kind === 'STRING' ? `. ${TEXT_KEY_ADVICE}` : '';
      findings.refuse(field, `type mismatch: ${mismatch}; cast one of them in the SQL${advice}`);
    } else if (wanted.kind === 'STRING' && given.kind !== 'STRING') {
      findings.warn(`${mismatch}, so they are compared as text`);
    }
  }
  const properties = picker.properties(draft.properties);
  return { type, from_node, to_node, sql, from_key, to_key, properties };
}
