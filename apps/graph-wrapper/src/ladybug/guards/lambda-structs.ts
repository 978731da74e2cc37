import { cypherError } from '../../cypher/cypher-error.js';
import { isName, keywordAt, tokenize } from '../../cypher/tokenizer.js';
import type { Token } from '../../cypher/tokenizer.js';

const LAMBDA_TAKERS = ['LIST_TRANSFORM', 'LIST_FILTER', 'LIST_REDUCE'];

/** In `list_transform([1, 2], x -> {a: x})` the engine gives every element the first one's value. */
export function refuseStructsInLambdas(query: string): void {
  const tokens = tokenize(query);
  const lambdas: { depth: number; hasBegun: boolean }[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.depth < (lambdas.at(-1)?.depth ?? 0)) lambdas.pop();
    const previous = keywordAt(tokens, index - 1) ?? '';
    if (token.text === '(' && LAMBDA_TAKERS.includes(previous)) {
      lambdas.push({ depth: token.depth + 1, hasBegun: false });
    }
    const innermost = lambdas.at(-1);
    if (token.text === ',' && token.depth === innermost?.depth) innermost.hasBegun = true;
    if (lambdas.some(({ hasBegun }) => hasBegun) && buildsStruct(tokens, index)) {
      const message =
        'The engine gives wrong values for a struct built inside a lambda. Use UNWIND and collect.';
      throw cypherError(message, query, token.start);
    }
  }
}

function buildsStruct(tokens: Token[], index: number): boolean {
  if (keywordAt(tokens, index) === 'STRUCT_PACK') return true;
  const name = tokens[index + 1];
  const isFieldName = name?.kind === 'string' || isName(name);
  return tokens[index].text === '{' && isFieldName && tokens[index + 2]?.text === ':';
}
