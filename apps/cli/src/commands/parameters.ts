import { messageOf } from '@graph-olap/domain';
import { parseJsonAsWritten } from '@graph-olap/sdk';
import { CommandError } from '../exit-codes.js';

export type ReadValue = (text: string) => unknown;

/**
 * Reads `name=text` and `name:=json`. Text is never guessed to be anything else, since a key such
 * as `0E0` is also a number; `readerOf` is for the parameters that are known not to be text.
 */
export function readParameters(
  assignments: string[] = [],
  readerOf: (name: string) => ReadValue = () => String,
): Record<string, unknown> {
  const parameters = new Map<string, unknown>();
  for (const assignment of assignments) {
    const [, name, colon, value] = /^([^:=]+)(:?)=(.*)$/s.exec(assignment) ?? [];
    if (!name) throw new CommandError(`Write "${assignment}" as name=text or name:=json.`);
    if (parameters.has(name)) throw new CommandError(`The parameter ${name} is given twice.`);
    try {
      parameters.set(name, (colon ? parseJsonAsWritten : readerOf(name))(value));
    } catch (error) {
      throw new CommandError(
        `The parameter ${name} must be JSON, such as 3, true or ["a"]: ${messageOf(error)}`,
      );
    }
  }
  return Object.fromEntries(parameters);
}
