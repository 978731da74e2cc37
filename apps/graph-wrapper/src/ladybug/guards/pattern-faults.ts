import { cypherError } from '../../cypher/cypher-error.js';
import { nameAt, patternAt } from '../../cypher/patterns.js';
import type { Pattern } from '../../cypher/patterns.js';
import { unquoteName } from '../../cypher/text.js';
import { isName, keywordAt, tokenize } from '../../cypher/tokenizer.js';
import type { Token } from '../../cypher/tokenizer.js';
import type { Catalog } from '../child/catalog.js';
import type { Row } from '../child/session.js';
import { tablesOf } from './pattern-tables.js';

export function refuseFaultyPatterns(query: string, parameters: Row, catalog: Catalog): void {
  const tokens = tokenize(query);
  let isOptional = false;
  for (const index of tokens.keys()) {
    if (keywordAt(tokens, index) === 'MATCH')
      isOptional = keywordAt(tokens, index - 1) === 'OPTIONAL';
    const pattern = patternAt(tokens, index);
    if (!pattern) continue;
    if (isOptional && misreadsAbsentPath(pattern, tokens, index)) {
      const message =
        'The engine does not make this path NULL where OPTIONAL MATCH finds none. Name the ' +
        'relationship instead, as in OPTIONAL MATCH (a)-[r*1..3]->(b), and use r IS NULL, ' +
        'length(r) or r itself.';
      throw cypherError(message, query, tokens[index - 2].start);
    }
    const rounded = roundedValue(pattern, tokens, parameters, catalog);
    if (rounded) {
      const message =
        'The engine would round this fraction to match an integer. Use WHERE instead.';
      throw cypherError(message, query, rounded.start);
    }
  }
}

/** Only a path of fixed length that is returned as it is can be seen to be absent. */
function misreadsAbsentPath(
  { pathVariable, links }: Pattern,
  tokens: Token[],
  start: number,
): boolean {
  if (!pathVariable || links.length === 0) return false;
  const isRepeated = links.some(({ repeat }) => repeat);
  return tokens.some((token, index) => {
    const isProperty = tokens[index - 1]?.text === '.';
    if (index < start || isProperty || !isName(token)) return false;
    if (nameAt(tokens, index) !== pathVariable) return false;
    return isRepeated || token.depth > 0 || keywordAt(tokens, index + 1) === 'IS';
  });
}

/** `(n {id: 2.6})` matches the node whose id is 3. */
function roundedValue(
  pattern: Pattern,
  tokens: Token[],
  parameters: Row,
  catalog: Catalog,
): Token | undefined {
  const isFraction = ({ kind, text }: Token): boolean => {
    const value = kind === 'parameter' ? parameters[unquoteName(text.slice(1))] : Number(text);
    return typeof value === 'number' && Number.isFinite(value) && !Number.isInteger(value);
  };
  for (const [position, { mapKeys }] of [...pattern.nodes, ...pattern.links].entries()) {
    for (const key of mapKeys) {
      const value = tokens[key + (tokens[key + 2]?.text === '-' ? 3 : 2)];
      if (!value || !isFraction(value)) continue;
      const { nodes, links } = tablesOf(pattern, catalog, () => undefined);
      const types = catalog.typesOf(nameAt(tokens, key), [...nodes, ...links][position]);
      if ([...types.values()].some((type) => /^INT\d+$/.test(type))) return value;
    }
  }
  return undefined;
}
