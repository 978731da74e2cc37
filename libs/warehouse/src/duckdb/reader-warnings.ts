import type { SourceColumn } from '@graph-olap/domain';
import type { FileRead } from './table-functions.js';

const STATES_TYPES = ['columns', 'types', 'dtypes', 'column_types', 'all_varchar'];
const MAY_BE_MISREAD = ['DOUBLE', 'DATE', 'TIMESTAMP', 'BOOL'];

/** What DuckDB's own readers, unlike the folder's tables, may get wrong without saying so. */
export function readerWarnings(read: FileRead, columns: SourceColumn[]): string[] {
  const call = `${read.functionName}('${read.patterns[0]}')`;
  const warnings: string[] = [];
  if (read.optionNames.some((name) => name === 'ignore_errors' || name === 'store_rejects')) {
    warnings.push(`${call} is told to ignore errors: rows it cannot read are left out uncounted.`);
  }
  const guessesTypes =
    /^read_(csv|json|ndjson)(_auto)?$/.test(read.functionName) &&
    !read.optionNames.some((name) => STATES_TYPES.includes(name));
  const atRisk = columns.filter(({ graphType }) => MAY_BE_MISREAD.includes(graphType?.kind ?? ''));
  if (guessesTypes && atRisk.length > 0) {
    const names = atRisk.map(({ name }) => `"${name}"`).join(', ');
    warnings.push(
      `${call} guesses types, so check ${names}: it reads codes such as 0E8 and very long ` +
        'integers as DOUBLE, yes and no as BOOL, and picks an order for dates such as ' +
        '03/04/2024. State the types with its columns option, or query the file as a table.',
    );
  }
  return warnings;
}

/** Given whether or not a file was left out, since that would tell of files in other schemas. */
export function narrowedGlobWarnings({ patterns }: FileRead): string[] {
  return patterns
    .filter((pattern) => /^[^/]*(\*\*|[*?[][^/]*\/)/.test(pattern))
    .map((pattern) => `'${pattern}' matches only the files in the schemas that you may read.`);
}
