// Ladybug 0.22 plans a query inside COPY TO without the rewrites that it gives any other, and some
// then come out wrong without a word. Only the shapes that need none of them are copied.
import { patternAt } from '../../cypher/patterns.js';
import { parseBranches } from '../../cypher/return-clause.js';
import { keywordAt, tokenize } from '../../cypher/tokenizer.js';
import type { Token } from '../../cypher/tokenizer.js';
import type { Catalog } from '../child/catalog.js';
import { tablesOf } from './pattern-tables.js';

export function isSafeToCopy(query: string, catalog: Catalog): boolean {
  const tokens = tokenize(query);
  return (
    keepsColumnOrder(query) &&
    // A node that WITH passes on is matched afresh, which multiplies counts.
    countClauses(tokens, 'WITH', ['STARTS', 'ENDS']) === 0 &&
    countClauses(tokens, 'MATCH', ['OPTIONAL']) <= 1 &&
    hasOneLabelEach(tokens, catalog)
  );
}

/**
 * COPY takes its names from RETURN, but its values in the order of the plan's last step. A
 * projection keeps that order; UNION and DISTINCT put values under the wrong names.
 */
function keepsColumnOrder(query: string): boolean {
  const branches = parseBranches(query);
  return branches.length === 1 && !branches[0].isDistinct;
}

function countClauses(tokens: Token[], keyword: string, unlessAfter: string[]): number {
  const isClause = ({ depth }: Token, index: number): boolean =>
    depth === 0 &&
    keywordAt(tokens, index) === keyword &&
    !unlessAfter.includes(keywordAt(tokens, index - 1) ?? '');
  return tokens.filter(isClause).length;
}

function hasOneLabelEach(tokens: Token[], catalog: Catalog): boolean {
  const bound = new Map<string | undefined, string[]>();
  for (const index of tokens.keys()) {
    const pattern = patternAt(tokens, index);
    if (!pattern) continue;
    const { nodes } = tablesOf(pattern, catalog, (variable) => bound.get(variable));
    if (nodes.some((labels) => labels.length !== 1)) return false;
    pattern.nodes.forEach(({ variable }, place) => variable && bound.set(variable, nodes[place]));
  }
  return true;
}
