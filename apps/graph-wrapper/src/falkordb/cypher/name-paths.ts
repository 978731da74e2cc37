// Where a query does not use an edge, FalkorDB only checks that there is one. So parallel edges,
// and two routes through unnamed nodes, give one row. It matches a path that has a name in full.
import { ValidationError } from '@graph-olap/domain';
import { applyEdits } from '../../cypher/text.js';
import { followsValue, keywordAt, tokenize } from '../../cypher/tokenizer.js';
import type { Token } from '../../cypher/tokenizer.js';

/** Starts the name of each variable that we add to a query. */
export const OUR_PREFIX = '_graph_olap_';

const CLAUSES = 'CALL MATCH OPTIONAL ORDER RETURN UNION UNWIND WHERE WITH'.split(' ');
const AGGREGATE = /^(avg|collect|count|max|min|percentile(cont|disc)|stdevp?|sum)$/i;

export function namePaths(query: string): string {
  const tokens = tokenize(query);
  const starts = tokens.flatMap((_, index) =>
    keywordAt(tokens, index) === 'MATCH' ? unnamedPaths(restOfClause(tokens, index)) : [],
  );
  if (starts.length > 0) checkStars(tokens);
  const edits = starts
    .sort((left, right) => left - right)
    .map((start) => ({ start, end: start, text: ` ${OUR_PREFIX}path${start} = ` }));
  return applyEdits(query, edits);
}

function restOfClause(tokens: Token[], index: number): Token[] {
  const { depth } = tokens[index];
  const isClause = (at: number): boolean =>
    CLAUSES.includes(keywordAt(tokens, at) ?? '') && followsValue(tokens, at);
  let end = index + 1;
  while (tokens[end]?.depth > depth || (tokens[end]?.depth === depth && !isClause(end))) end++;
  return tokens.slice(index + 1, end);
}

/** Where each pattern starts that has an edge and no name. */
function unnamedPaths(patterns: Token[]): number[] {
  const outer = patterns.filter(({ depth }) => depth === patterns[0].depth);
  return outer
    .filter(({ text }, index) => {
      const isFirstNode = text === '(' && (index === 0 || outer[index - 1].text === ',');
      return isFirstNode && ['-', '<'].includes(outer[index + 2]?.text);
    })
    .map(({ start }) => start);
}

/** A `*` takes in our names too, which changes what rows are compared or grouped by. */
function checkStars(tokens: Token[]): void {
  const hasUnion = tokens.some((_, index) => keywordAt(tokens, index) === 'UNION');
  tokens.forEach(({ text }, index) => {
    const before = keywordAt(tokens, index - 1) ?? '';
    if (text !== '*' || !['WITH', 'RETURN', 'DISTINCT'].includes(before)) return;
    const isGrouped = restOfClause(tokens, index).some(
      (token, at, items) => AGGREGATE.test(token.text) && items[at + 1]?.text === '(',
    );
    if (before === 'DISTINCT' || isGrouped || (before === 'RETURN' && hasUnion)) {
      throw new ValidationError(
        'on FalkorDB, * cannot go with DISTINCT, UNION or an aggregate. List the variables.',
        { field: 'query' },
      );
    }
  });
}
