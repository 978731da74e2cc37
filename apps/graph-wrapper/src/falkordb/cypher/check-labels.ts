import { cypherError } from '../../cypher/cypher-error.js';
import { unquoteName } from '../../cypher/text.js';
import { isName, tokenize } from '../../cypher/tokenizer.js';

/** To FalkorDB, a misspelt label is one that no node has, and the answer is just empty. */
export function checkLabels(query: string, source: string, known: string[]): void {
  const tokens = tokenize(query);
  const enclosing: string[] = [];
  tokens.forEach(({ text, depth }, index) => {
    if (text === '(' || text === '{') enclosing[depth] = text;
    if (text === '[') enclosing[depth] = tokens[index - 1]?.text === '-' ? 'edge' : text;
    const within = enclosing[depth - 1];
    const isMark = text === ':' ? within !== '{' : text === '|' && within === 'edge';
    const next = tokens[index + 1];
    if (!isMark || !isName(next) || known.includes(unquoteName(next.text))) return;
    const problem =
      `The label or edge type ${unquoteName(next.text)} does not exist. ` +
      `This graph has: ${known.toSorted().join(', ')}.`;
    throw cypherError(problem, source, next.start);
  });
}
