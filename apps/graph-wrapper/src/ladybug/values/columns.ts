import { parseBranches } from '../../cypher/return-clause.js';
import type { ReturnItem } from '../../cypher/return-clause.js';
import { quoteName, unquoteName } from '../../cypher/text.js';

export interface ColumnSource {
  item: ReturnItem;
  /** An expression for this one column, with any star expanded. */
  expression: string;
}

export function hasStar(items: ReturnItem[]): boolean {
  return items.some(({ kind }) => kind === 'scope' || kind === 'properties');
}

/** Pairs the engine's columns with the RETURN items that made them, if it can. */
export function traceColumns(items: ReturnItem[], names: string[]): ColumnSource[] | undefined {
  const left = [...names];
  const sources: ColumnSource[] = [];
  // From the right, because only the first item can be `*`, and it takes whatever is left.
  for (const item of items.toReversed()) {
    for (const expression of takeColumns(item, left)) sources.unshift({ item, expression });
  }
  return left.length === 0 && sources.length === names.length ? sources : undefined;
}

function takeColumns({ kind, expression }: ReturnItem, names: string[]): string[] {
  if (kind === 'scope') return names.splice(0).reverse().map(quoteName);
  if (kind !== 'properties') {
    names.pop();
    return [expression];
  }
  const properties = new Set<string>();
  while (names.length > 0) {
    const property = propertyIn(names[names.length - 1], unquoteName(expression));
    if (property === undefined || properties.has(property)) break;
    properties.add(property);
    names.pop();
  }
  return [...properties].map((property) => `${expression}.${quoteName(property)}`);
}

function propertyIn(column: string, owner: string): string | undefined {
  const prefix = [`${owner}.`, `STRUCT_EXTRACT(${owner},`].find((start) =>
    column.toLowerCase().startsWith(start.toLowerCase()),
  );
  return prefix && column.slice(prefix.length, prefix.endsWith(',') ? -1 : undefined);
}

/** The engine calls `count(*)` COUNT_STAR(); a column without an alias is named as written. */
export function columnNames(query: string, engineNames: string[]): string[] {
  const [first] = parseBranches(query);
  const sources = first && traceColumns(first.items, engineNames);
  return engineNames.map((name, column) => {
    const item = sources?.[column].item;
    return item?.kind === 'computed' ? item.expression : name;
  });
}
