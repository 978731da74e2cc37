import { parseBranches } from '../../cypher/return-clause.js';
import type { ReturnItem } from '../../cypher/return-clause.js';
import { quoteName } from '../../cypher/text.js';

/** One column, with any star expanded. */
export interface ColumnSource {
  name: string;
  expression: string;
}

/** How the engine names the columns of `n.*`, for a struct and for a node or relationship. */
const EXPANDED_NAMES = [/^(STRUCT_EXTRACT\(.*,)(.*)\)$/s, /^(.*?\.)(.*)$/s];

export function hasStar(items: ReturnItem[]): boolean {
  return items.some(({ kind }) => kind !== 'single');
}

/** Pairs the engine's columns with the RETURN items that made them, if it can. */
export function traceColumns(items: ReturnItem[], names: string[]): ColumnSource[] | undefined {
  const left = [...names];
  // From the right, because only the first item can be `*`, and it takes whatever is left.
  const sources = items.toReversed().flatMap((item) => takeColumns(item, left));
  return left.length === 0 && sources.length === names.length ? sources.reverse() : undefined;
}

/** Takes the item's columns off the end of `names`, last first. */
function takeColumns(item: ReturnItem, names: string[]): ColumnSource[] {
  if (item.kind === 'single') {
    names.pop();
    return [item];
  }
  if (item.kind === 'scope') {
    const variables = names.splice(0).reverse();
    return variables.map((name) => ({ name, expression: quoteName(name) }));
  }
  const properties = new Set<string>();
  const [owner] = splitExpanded(names.at(-1));
  for (;;) {
    const [nextOwner, property] = splitExpanded(names.at(-1));
    if (!owner || nextOwner !== owner || properties.has(property)) break;
    properties.add(property);
    names.pop();
  }
  return [...properties].map((property) => ({
    name: `${item.name}.${property}`,
    expression: `${item.expression}.${quoteName(property)}`,
  }));
}

function splitExpanded(name = ''): string[] {
  const match = EXPANDED_NAMES.map((pattern) => pattern.exec(name)).find(Boolean);
  return match?.slice(1) ?? [];
}

/** The engine calls `count(*)` COUNT_STAR(); a column without an alias is named as written. */
export function columnNames(query: string, engineNames: string[]): string[] {
  const [first] = parseBranches(query);
  const sources = first && traceColumns(first.items, engineNames);
  return sources?.map(({ name }) => name) ?? engineNames;
}
