// GRAPH.RO_QUERY refuses writes, but runs LOAD CSV, which reads files and URLs, and any procedure.
import { ValidationError } from '@graph-olap/domain';
import { notReadOnly } from '../../cypher/screen.js';
import { unquoteName } from '../../cypher/text.js';
import { isName, keywordAt } from '../../cypher/tokenizer.js';
import type { Token } from '../../cypher/tokenizer.js';

const PROCEDURES = [
  'algo.BFS',
  'algo.SPpaths',
  'algo.SSpaths',
  'db.labels',
  'db.meta.stats',
  'db.propertyKeys',
  'db.relationshipTypes',
];

function refusal(problem: string): ValidationError {
  return new ValidationError(problem, { field: 'query' });
}

/**
 * Judges a word by its ending and by what follows it. So it does not matter whether the engine
 * agrees on where the word starts, as after the numbers `1.` and `0xF`.
 */
export function checkReach(tokens: Token[]): void {
  if (tokens.some(({ text }) => text.includes('\0'))) {
    throw refusal('FalkorDB cannot take a NUL character. Remove it from the query.');
  }
  if (keywordAt(tokens, 0) === 'PROFILE') {
    throw refusal('PROFILE is not allowed on FalkorDB, where it can write. Use EXPLAIN.');
  }
  tokens.forEach(({ kind, text }, index) => {
    if (kind !== 'word') return;
    const next = tokens[index + 1];
    if (/load$/i.test(text) && /^csv/i.test(next?.text ?? '')) throw notReadOnly('LOAD');
    if (/call$/i.test(text) && isName(next)) checkProcedure(tokens, index + 1);
  });
}

function checkProcedure(tokens: Token[], index: number): void {
  let name = unquoteName(tokens[index].text);
  for (let at = index + 1; tokens[at]?.text === '.' && isName(tokens[at + 1]); at += 2) {
    name += `.${unquoteName(tokens[at + 1].text)}`;
  }
  // Every procedure has a dot in its name. Without one, this is a word after a name like `recall`.
  if (!name.includes('.')) return;
  if (PROCEDURES.some((allowed) => allowed.toLowerCase() === name.toLowerCase())) return;
  throw refusal(
    `CALL ${name} is not allowed. Queries may call: ${PROCEDURES.join(', ')}. ` +
      'Algorithms are run with POST /algo/{name}.',
  );
}
