import { ValidationError } from '@graph-olap/domain';
import { applyEdits, unquoteName } from './text.js';
import type { Edit } from './text.js';
import { tokenize } from './tokenizer.js';

export function invalidParameter(name: string, problem: string): ValidationError {
  return new ValidationError(`the parameter $${name} ${problem}.`, { field: `parameters.${name}` });
}

/** `replace` is asked once for each parameter that is used, and is offered a plain name for it. */
export function replaceParameters(
  query: string,
  given: Record<string, unknown>,
  replace: (name: string, slot: string) => string,
): string {
  const replacements = new Map<string, string>();
  const edits: Edit[] = [];
  for (const token of tokenize(query).filter(({ kind }) => kind === 'parameter')) {
    const name = unquoteName(token.text.slice(1));
    if (!Object.hasOwn(given, name)) {
      throw invalidParameter(name, 'has no value. Add it to parameters');
    }
    const text = replacements.get(name) ?? replace(name, `p${edits.length}`);
    replacements.set(name, text);
    edits.push({ ...token, text: `${text} ` });
  }
  return applyEdits(query, edits);
}
