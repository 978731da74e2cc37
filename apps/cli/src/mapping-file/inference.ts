// What the server would make of a draft. It is only ever compared, to tell whether saving a file
// would change anything, or whether a field can be left out of one.
import type {
  EdgeDefinition,
  EdgeDraft,
  NodeDefinition,
  NodeDraft,
  Property,
  PropertyDraft,
} from '@graph-olap/sdk';
import type { Session } from '../commands/client-command.js';

const sameName = (a?: string | null, b?: string | null): boolean =>
  a?.toLowerCase() === b?.toLowerCase();

/** A query's columns, with the types they get unless others are declared. */
export async function columnsOf({ client, signal }: Session, sql: string): Promise<Property[]> {
  const proposal = await client.schema.parseSql({ node_queries: [sql] }, { signal });
  const [{ primary_key, properties }] = proposal.node_definitions;
  return [primary_key, ...properties];
}

function typed({ name, type }: PropertyDraft, columns: Property[]): Property {
  return { name, type: type ?? columns.find((column) => sameName(column.name, name))?.type ?? '' };
}

function without(columns: Property[], ...keys: (string | null | undefined)[]): Property[] {
  return columns.filter(({ name }) => !keys.some((key) => sameName(key, name)));
}

export function completeNode(draft: NodeDraft, columns: Property[]): NodeDefinition {
  const primary_key = typed(draft.primary_key ?? columns[0], columns);
  const wanted = draft.properties ?? without(columns, primary_key.name);
  return { ...draft, primary_key, properties: wanted.map((one) => typed(one, columns)) };
}

export function completeEdge(draft: EdgeDraft, columns: Property[]): EdgeDefinition {
  const from_key = draft.from_key ?? without(columns, draft.to_key)[0]?.name;
  const to_key = draft.to_key ?? without(columns, from_key)[0]?.name;
  const wanted = draft.properties ?? without(columns, from_key, to_key);
  return { ...draft, from_key, to_key, properties: wanted.map((one) => typed(one, columns)) };
}
