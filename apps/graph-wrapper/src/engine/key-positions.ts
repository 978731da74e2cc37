import type { TableDefinition } from './graph-engine.js';

/** The position of each key. `readKeys` gives keys by position, among them all that it is asked for. */
export async function keyPositions(
  node: TableDefinition,
  keys: string[],
  readKeys: (texts: string[]) => Promise<string[]>,
): Promise<(number | undefined)[]> {
  const isUuid = node.columns[0].type.kind === 'UUID';
  const texts = keys.map((key) => (isUuid ? key.toLowerCase() : key));
  const positions = new Map<string, number | undefined>(texts.map((text) => [text, undefined]));
  (await readKeys(texts)).forEach((text, position) => {
    if (positions.has(text)) positions.set(text, position);
  });
  return texts.map((text) => positions.get(text));
}
