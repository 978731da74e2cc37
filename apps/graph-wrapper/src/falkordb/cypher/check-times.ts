import { cypherError } from '../../cypher/cypher-error.js';
import { unquoteName } from '../../cypher/text.js';
import { isName, keywordAt, tokenize } from '../../cypher/tokenizer.js';
import type { Token } from '../../cypher/tokenizer.js';

const TIME_FUNCTIONS = ['DATE', 'LOCALDATETIME'];
const COMPARING = ['<', '>', '='];

/**
 * Refuses `n.day > date(…)`, either way round. The property is held as text, which FalkorDB
 * compares with a time without complaint, and finds no row.
 */
export function checkTimes(query: string, source: string, heldAsText: string[]): void {
  const tokens = tokenize(query).filter(({ kind }) => kind !== 'comment');
  tokens.forEach(({ depth, start }, index) => {
    const isCall = tokens[index + 1]?.text === '(';
    if (!isCall || !TIME_FUNCTIONS.includes(keywordAt(tokens, index) ?? '')) return;
    const close = tokens.findIndex((token, at) => at > index + 1 && token.depth <= depth);
    // A part of a time, as in `date(x).year`, is a number.
    if (close < 0 || tokens[close + 1]?.text === '.') return;

    const before = pastComparison(tokens, index, -1);
    const after = pastComparison(tokens, close, 1);
    const name = [before, after && after + 2]
      .map((at) => propertyAt(tokens, at))
      .find((property) => property !== undefined && heldAsText.includes(property));
    if (name === undefined) return;
    const problem =
      `FalkorDB holds ${name} as text, which no date or time equals or exceeds. ` +
      "Compare it with text, as in '1969-07-20' or '1969-07-20T20:17:40.000000Z'.";
    throw cypherError(problem, source, start);
  });
}

/** The place on the far side of the comparison sign next to `index`, if there is one. */
function pastComparison(tokens: Token[], index: number, step: 1 | -1): number | undefined {
  let at = index + step;
  while (COMPARING.includes(tokens[at]?.text)) at += step;
  return at === index + step ? undefined : at;
}

function propertyAt(tokens: Token[], index: number | undefined): string | undefined {
  if (index === undefined || tokens[index - 1]?.text !== '.') return undefined;
  const token = tokens[index];
  return isName(token) ? unquoteName(token.text) : undefined;
}
