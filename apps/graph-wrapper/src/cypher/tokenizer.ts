import { cypherError } from './cypher-error.js';

const TOKEN_KINDS = [
  'comment',
  'string',
  'quoted',
  'parameter',
  'number',
  'word',
  'symbol',
] as const;

export interface Token {
  kind: (typeof TOKEN_KINDS)[number];
  text: string;
  start: number;
  end: number;
  /** How many brackets enclose it. A bracket is outside its own pair. */
  depth: number;
}

const WORD = /[\p{ID_Start}\p{Pc}][\p{ID_Continue}\p{Sc}]*/u.source;
const QUOTED = /(?:`[^`]*`)+/.source;
const PATTERNS: Record<Token['kind'], string> = {
  comment: /\/\/[^\r\n]*|\/\*[^]*?\*\//.source,
  string: /'[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*"/.source,
  quoted: QUOTED,
  parameter: `\\$(?:\\d+|${WORD}|${QUOTED})`,
  number: /\d+(?:\.\d+)?(?:[eE]-?\d+)?/.source,
  word: WORD,
  // The engine also takes the four ASCII separators and U+180E for white space.
  symbol: '\\.\\.|/\\*|[^\\s\\x1c-\\x1f\\u180e]',
};
const TOKEN = new RegExp(TOKEN_KINDS.map((kind) => `(${PATTERNS[kind]})`).join('|'), 'gu');
const NEVER_CLOSED = new Set(["'", '"', '`', '/*']);

/** Splits Cypher into tokens, comments included and white space left out. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  for (const match of text.matchAll(TOKEN)) {
    const [found] = match;
    const kind = TOKEN_KINDS[match.indexOf(found, 1) - 1];
    if (NEVER_CLOSED.has(found)) {
      throw cypherError(`The ${found} is never closed.`, text, match.index);
    }
    if (kind === 'symbol' && ')]}'.includes(found)) depth = Math.max(0, depth - 1);
    tokens.push({ kind, text: found, start: match.index, end: match.index + found.length, depth });
    if (kind === 'symbol' && '([{'.includes(found)) depth++;
  }
  return tokens;
}

/** The token in upper case, if it is a bare word that no dot makes a property name. */
export function keywordAt(tokens: Token[], index: number): string | undefined {
  const isKeyword = tokens[index]?.kind === 'word' && tokens[index - 1]?.text !== '.';
  return isKeyword ? tokens[index].text.toUpperCase() : undefined;
}

export function isName(token: Token | undefined): token is Token {
  return token?.kind === 'word' || token?.kind === 'quoted';
}

/** A value comes after these, and they are never names. */
const RESERVED_OPERATORS = new Set(
  'AND CASE DISTINCT ELSE IN NOT OR THEN UNWIND WHEN WHERE WITH XOR'.split(' '),
);
/** Operators after a value. Anywhere else they are values: a name, or the `*` of `WITH *`. */
const OPERATORS_AFTER_VALUE = new Set('* AS BY CONTAINS LIMIT MATCH RETURN SKIP YIELD'.split(' '));

/** Whether a value ends just before this token. If not, a word here is a name, not a clause. */
export function followsValue(tokens: Token[], index: number): boolean {
  const wordAt = (at: number): string =>
    tokens[at]?.text === '*' ? '*' : (keywordAt(tokens, at) ?? '');
  // In a run of them, as in `AS limit LIMIT`, operators and values take turns.
  let start = index;
  while (OPERATORS_AFTER_VALUE.has(wordAt(start - 1))) start--;
  const before = tokens[start - 1];
  const opensQuery = start < index && (!before || before.text === '{');
  const isAfterValue =
    before?.kind === 'symbol'
      ? ')]}!'.includes(before.text)
      : before !== undefined &&
        (keywordAt(tokens, start - 2) === 'AS' || !RESERVED_OPERATORS.has(wordAt(start - 1)));
  return (opensQuery || isAfterValue) === ((index - start) % 2 === 0);
}
