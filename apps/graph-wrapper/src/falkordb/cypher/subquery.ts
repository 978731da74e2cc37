// A user's query is run as a subquery, so that an outer one can add to its rows and limit them.
import { parseBranches } from '../../cypher/return-clause.js';
import type { ReturnItem } from '../../cypher/return-clause.js';
import { applyEdits, quoteName } from '../../cypher/text.js';
import { keywordAt, tokenize } from '../../cypher/tokenizer.js';
import { namePaths, OUR_PREFIX } from './name-paths.js';

export interface Column {
  name: string;
  /** How the outer query refers to it. */
  variable: string;
}

export interface Subquery {
  /** `CALL { … }` */
  clause: string;
  /** All its columns but those of a `*`. */
  listed: Column[];
  hasStar: boolean;
}

const VARIABLE = /^(?!(true|false|null)$)([a-z_]\w*|`[^`]*`)$/i;

/** Undefined if the query has no RETURN. */
export function asSubquery(userQuery: string): Subquery | undefined {
  const query = namePaths(withoutImports(userQuery));
  const branches = parseBranches(query);
  if (branches.length === 0) return undefined;
  const aliases = branches.flatMap(({ items }) =>
    items.flatMap((item, index) =>
      needsAlias(item) ? { start: item.end, end: item.end, text: ` AS ${aliasFor(index)} ` } : [],
    ),
  );
  const [{ items }] = branches;
  const listed = items.flatMap((item, index) => {
    const variable = needsAlias(item) ? aliasFor(index) : quoteName(item.name);
    return item.kind === 'scope' ? [] : { name: item.name, variable };
  });
  return {
    clause: `CALL { ${applyEdits(query, aliases)} }`,
    listed,
    hasStar: listed.length < items.length,
  };
}

/** The columns of a subquery with a `*`, given the names of all that it returns. */
export function expandStar({ listed }: Subquery, names: string[]): Column[] {
  const starred = names
    .filter((name) => !name.startsWith(OUR_PREFIX))
    .map((name) => ({ name, variable: quoteName(name) }))
    .filter(({ variable }) => !listed.some((column) => column.variable === variable));
  return [...starred, ...listed];
}

/** A WITH that opens a subquery may only import variables, so a clause of one row goes before it. */
function withoutImports(query: string): string {
  const tokens = tokenize(query);
  const opensBranch = (index: number): boolean => {
    const before = keywordAt(tokens, index - 1) === 'ALL' ? index - 2 : index - 1;
    return index === 0 || keywordAt(tokens, before) === 'UNION';
  };
  const edits = tokens
    .filter(({ depth }, at) => depth === 0 && keywordAt(tokens, at) === 'WITH' && opensBranch(at))
    .map(({ start }) => ({ start, end: start, text: `UNWIND [0] AS ${OUR_PREFIX}start ` }));
  return applyEdits(query, edits);
}

function needsAlias({ kind, hasAlias, expression }: ReturnItem): boolean {
  return kind !== 'scope' && !hasAlias && !VARIABLE.test(expression);
}

function aliasFor(index: number): string {
  return `${OUR_PREFIX}column${index}`;
}
