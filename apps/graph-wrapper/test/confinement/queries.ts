// Generators of Cypher text that is hard to read rightly.
import fc from 'fast-check';

const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((all) => all.join(''));

const often = (usual: fc.Arbitrary<string>, rare: fc.Arbitrary<string>, weight = 4) =>
  fc.oneof({ arbitrary: usual, weight }, rare);

export const anyCase = (word: string) =>
  fc.mixedCase(fc.constant(word), { untoggleAll: (text) => text });

const SPACES = [...' \t\n\r\v\f\x1c\x1f\u00a0\u1680\u180e\u2003\u2028\u202f\u3000\ufeff', '\r\n'];
const COMMENTS = ['/**/', "/* ' */", '/* ` **/', '/* // */', '// "\n', '// /*\r\n', '//\r'];

/** Whatever parts two words. */
export const gap = often(fc.constant(' '), fc.constantFrom(...SPACES, ...COMMENTS), 1);

/** What one reader might take for a gap, and another not. */
const doubtfulGap = often(gap, fc.constantFrom('', '', '\0', '\x85', '\u200b', '\\u0020'), 8);

/** Whatever opens, closes or escapes something. */
const marks = fc
  .array(fc.constantFrom(...'\'"`\\\\/*\n\r\u2028', '\\u0027', '\\x22', '*/', '//', '``'), {
    maxLength: 3,
  })
  .map((all) => all.join(''));

/** Each opens a place where text is not code, and has an end for the query. */
const HIDING_PLACES = [
  ["WITH '", "' AS q RETURN q"],
  ['WITH "', '" AS q RETURN q'],
  ['WITH 1 AS `q', '` RETURN 1'],
  ['WITH 1 AS q /*', '*/ RETURN q'],
  ['WITH 1 AS q //', '\nRETURN q'],
  ["MATCH = '", "' RETURN 1"],
  ['MATCH = {`q', '`: 1} RETURN 1'],
];

const escapes = fc
  .array(fc.constantFrom("\\'", '\\"', '\\\\', '\\', '``', '//', '/*'), { maxLength: 2 })
  .map((all) => all.join(''));

/** A reader who gets an escape wrong takes the quote that closes this for one that opens. */
const quotedClause = escapes.chain((text) =>
  fc.constantFrom(`WITH '${text}' AS q`, `WITH "${text}" AS q`, `WITH 1 AS \`q${text}\``),
);

/** Clauses that end in each kind of token, and in names that look like keywords. */
const OPENINGS = [
  '',
  'EXPLAIN',
  'PROFILE',
  'UNWIND [1] AS x',
  'MATCH (n:A) WITH *',
  'MATCH (n:A) WITH n.id AS `x`',
  'RETURN 1 AS x UNION ALL',
  'RETURN 1;',
  ...['1', '1.', '1.0', '1e0', '0x1', '1!', "size('a')", '[1][1]', 'n.id', 'n.load'].map(
    (value) => `MATCH (n:A) WHERE n.id = ${value}`,
  ),
  ...['as', 'by', 'call', 'contains', 'limit', 'load', 'match', 'return', 'skip', 'yield'].flatMap(
    (name) => [`WITH 1 AS ${name}`, `WITH 1 AS ${name} MATCH (n:A) WHERE n.id = ${name}`],
  ),
];

function spelled(parts: string[]): fc.Arbitrary<string> {
  const words = parts.map((part) => (/^[A-Z]+$/.test(part) ? anyCase(part) : fc.constant(part)));
  return joined(...words.flatMap((word) => [doubtfulGap, word]));
}

/** An attack after another clause, or in a string, name or comment that may have ended before it. */
export function hostileQueries(attacks: string[][]): fc.Arbitrary<string> {
  const attack = fc.oneof(...attacks.map(spelled));
  const hidden = fc.constantFrom(...HIDING_PLACES).chain(([opening, end]) => {
    const resumed = fc.constantFrom('', ' ', ' AS q ', ': 1} ');
    const skipped = fc.constantFrom('', ' //', ' /*');
    return joined(fc.constant(opening), marks, resumed, attack, skipped, marks, fc.constant(end));
  });
  const lastQuote = fc.constantFrom(" //'", ' //"', ' //`');
  const betweenQuotes = joined(quotedClause, attack, lastQuote);
  return fc.oneof(joined(fc.constantFrom(...OPENINGS), attack), hidden, betweenQuotes);
}
