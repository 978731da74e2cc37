import { isDeepStrictEqual } from 'node:util';
import { SqlError } from '../warehouse.js';
import { parseQuery } from './parse-query.js';
import type { ParsedQuery } from './parse-query.js';
import type { Session } from './session.js';
import { escapeGlob } from './sql-text.js';
import { GENERATORS } from './table-functions.js';
import type { FileRead } from './table-functions.js';

/**
 * Paths are replaced in the text, where a quote in a comment can mislead the search for them. So
 * the text that will run is parsed too, and must read just what the checked one does.
 */
export async function checkEdits(
  session: Session,
  editedSql: string,
  original: ParsedQuery,
  reads: FileRead[],
): Promise<void> {
  if (reads.length === 0) return;
  const edited = await parseQuery(session, editedSql).catch((error) => {
    if (!(error instanceof SqlError)) throw error;
  });
  const wanted = [outlineOf(original), reads.map(({ paths }) => paths.map(escapeGlob))];
  if (edited && isDeepStrictEqual([outlineOf(edited), pathsIn(edited)], wanted)) return;
  throw new SqlError('Write each path in plain single quotes, with no comment before it.');
}

function outlineOf({ tables, tableFunctions, functions, namespaces }: ParsedQuery): unknown {
  return {
    tables: tables.map(({ qualifiers, name }) => [...qualifiers, name]),
    tableFunctions: tableFunctions.map(({ name }) => name),
    // The lists that the edits bring in are calls of main.list_value.
    functions: new Set([...functions, 'list_value']),
    namespaces: new Set([...namespaces.map((parts) => JSON.stringify(parts)), '["main"]']),
  };
}

function pathsIn({ tableFunctions }: ParsedQuery): unknown[] {
  return tableFunctions
    .filter(({ name }) => !GENERATORS.includes(name))
    .map(({ arguments: [list] }) =>
      list?.function_name === 'list_value' ? list.children?.map(({ value }) => value?.value) : null,
    );
}
