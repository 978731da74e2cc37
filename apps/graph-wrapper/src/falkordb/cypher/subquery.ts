// A user's query is run as a subquery, so that an outer one can add to its rows and limit them.
import { cypherError } from '../../cypher/cypher-error.js';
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
  columns: Column[];
}

const VARIABLE = /^(?!(true|false|null)$)([a-z_]\w*|`[^`]*`)$/i;

/** Undefined if the query has no RETURN. `namesOf` asks the engine for a query's columns. */
export async function asSubquery(
  userQuery: string,
  namesOf: (query: string) => Promise<string[]>,
): Promise<Subquery | undefined> {
  const query = namePaths(withoutImports(userQuery));
  const subquery = wrap(query);
  const stars = parseBranches(query).flatMap(({ items }) =>
    items.filter(({ kind }) => kind === 'scope'),
  );
  if (!subquery || stars.length === 0) return subquery;

  // An outer query cannot name the variables of a `*`, so they are written out.
  const variables = (await namesOf(`${subquery.clause} RETURN * LIMIT 0`))
    .filter((name) => !name.startsWith(OUR_PREFIX))
    .map(quoteName)
    .filter((name) => !subquery.columns.some(({ variable }) => variable === name));
  const edits = stars.map(({ end }) => ({ start: end - 1, end, text: ` ${variables} ` }));
  if (variables.length === 0) throw cypherError('The * stands for no variable. Leave it out.');
  return wrap(applyEdits(query, edits));
}

/** Gives every column a name that the outer query can use. */
function wrap(query: string): Subquery | undefined {
  const branches = parseBranches(query);
  if (branches.length === 0) return undefined;
  const aliases = branches.flatMap(({ items }) =>
    items.flatMap((item, index) =>
      needsAlias(item) ? { start: item.end, end: item.end, text: ` AS ${aliasFor(index)} ` } : [],
    ),
  );
  const columns = branches[0].items.map((item, index) => ({
    name: item.name,
    variable: needsAlias(item) ? aliasFor(index) : quoteName(item.name),
  }));
  return { clause: `CALL { ${applyEdits(query, aliases)} }`, columns };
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
