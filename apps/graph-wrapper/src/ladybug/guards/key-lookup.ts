// Ladybug reuses the plan of a statement that is run again. In 0.20 that gave the first run's rows
// for sorts, joins and pages, without a word. So only the plainest is reused: one node by its key.
import type { Catalog } from '../child/catalog.js';
import type { Row } from '../child/session.js';

const NODE = /MATCH ?\( ?(?<node>\w+) ?: ?(?<label>\w+) ?/.source;
const KEY_IN_BRACES = /\{ ?(?<inBraces>\w+) ?: ?\$\w+ ?\} ?\)/.source;
const KEY_IN_WHERE = String.raw`\) ?WHERE \k<node>\.(?<inWhere>\w+) ?= ?\$\w+`;
const ITEM = String.raw`\k<node>(?:\.\w+)?(?: AS \w+)?`;
const KEY_LOOKUP = new RegExp(
  `^${NODE}(?:${KEY_IN_BRACES}|${KEY_IN_WHERE}) ?RETURN ${ITEM}(?: ?, ?${ITEM})*$`,
  'i',
);

/** Whether it returns just a node, or its properties, by a parameter of the key's own type. */
export function isKeyLookup(query: string, parameters: Row, catalog: Catalog): boolean {
  const parts = KEY_LOOKUP.exec(query.replace(/\s+/g, ' ').trim())?.groups;
  if (!parts) return false;
  const key = catalog.of(parts.label).at(0);
  if (key?.name !== (parts.inBraces ?? parts.inWhere) || key.type.kind !== 'SIMPLE') return false;
  const value = parameters[/\$(\w+)/.exec(query)?.[1] ?? ''];
  if (key.type.name === 'STRING') return typeof value === 'string';
  return key.type.name === 'INT64' && Number.isSafeInteger(value);
}
