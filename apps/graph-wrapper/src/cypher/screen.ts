// Runs before the engine sees a query: it calls some statements that read or write files
// "read-only", and crashes on others as soon as they are prepared.
import { ValidationError } from '@graph-olap/domain';
import { cypherError } from './cypher-error.js';
import { unquoteName } from './text.js';
import { followsValue, isName, keywordAt, tokenize } from './tokenizer.js';
import type { Token } from './tokenizer.js';

const words = (list: string): string[] => list.split(' ');

const PLAN_PREFIXES = words('EXPLAIN LOGICAL PROFILE');
const READING_CLAUSES = words('MATCH OPTIONAL UNWIND WITH RETURN CALL');
const WRITING_CLAUSES = words('CREATE MERGE SET REMOVE DELETE DETACH DROP FOREACH');
const OTHER_STATEMENTS = words(
  'ALTER ANALYZE ATTACH BEGIN CHECKPOINT COMMENT COMMIT COPY EXPORT FORCE IMPORT INSTALL LOAD ' +
    'ROLLBACK UNINSTALL UPDATE USE',
);
const PROCEDURES = words(
  'bm_info db_version show_connection show_functions show_indexes show_tables table_info',
);
/** After a variable named `call`, these may come before a bracket. None is a procedure. */
const NOT_PROCEDURES = words('AND OR XOR IN WHERE WHEN THEN ELSE MATCH RETURN WITH UNWIND');

export function notReadOnly(clause: string): ValidationError {
  return new ValidationError(
    `${clause} is not allowed: queries are read-only and cannot reach files or extensions. ` +
      'To change the data, change the mapping and start a new instance.',
    { field: 'query' },
  );
}

/**
 * Throws unless the text is one reading query. Returns it with plain spaces for comments, unusual
 * white space and the closing semicolon, so that no engine can read those otherwise. Positions are kept.
 * `checkReach` refuses the clauses and procedures with which a dialect reaches past the graph.
 */
export function screenQuery(
  query: string,
  maxNesting: number,
  checkReach: (tokens: Token[]) => void = checkLadybugReach,
): string {
  const tokens = tokenize(query).filter(({ kind }) => kind !== 'comment');
  while (tokens.at(-1)?.text === ';') tokens.pop();

  checkNesting(tokens, maxNesting);
  checkOpening(tokens, query);
  for (let index = 0; index < tokens.length; index++) {
    const keyword = keywordAt(tokens, index) ?? '';
    if (WRITING_CLAUSES.includes(keyword) && followsValue(tokens, index))
      throw notReadOnly(keyword);
  }
  checkReach(tokens);
  if (tokens.some(({ text }) => text === ';')) {
    throw new ValidationError('send one statement in each request.', { field: 'query' });
  }

  return tokens
    .map(({ start, text }, index) => {
      const gap = query.slice(tokens[index - 1]?.end ?? 0, start);
      return gap.replace(/[^\t\n]/g, ' ') + text;
    })
    .join('');
}

function checkNesting(tokens: Token[], maxNesting: number): void {
  let openCases = 0;
  tokens.forEach((token, index) => {
    const keyword = keywordAt(tokens, index);
    if (keyword === 'CASE') openCases++;
    if (keyword === 'END' && openCases > 0) openCases--;
    if (token.depth + openCases > maxNesting) {
      throw new ValidationError(
        `the query nests deeper than ${maxNesting} levels (GRAPH_OLAP_MAX_QUERY_NESTING).`,
        { field: 'query', max_nesting: maxNesting },
      );
    }
  });
}

function openingOf(tokens: Token[]): number {
  let index = 0;
  while (PLAN_PREFIXES.includes(keywordAt(tokens, index) ?? '')) index++;
  return index;
}

function checkOpening(tokens: Token[], query: string): void {
  const index = openingOf(tokens);
  const keyword = keywordAt(tokens, index) ?? '';
  if (WRITING_CLAUSES.includes(keyword) || OTHER_STATEMENTS.includes(keyword)) {
    throw notReadOnly(keyword);
  }
  if (!READING_CLAUSES.includes(keyword)) {
    const message = 'A query starts with MATCH, OPTIONAL MATCH, UNWIND, WITH, RETURN or CALL.';
    throw cypherError(message, query, tokens[index]?.start ?? 0);
  }
}

function checkLadybugReach(tokens: Token[]): void {
  const opening = openingOf(tokens);
  if (keywordAt(tokens, opening) === 'CALL') checkProcedure(tokens, opening + 1);
  for (let index = 0; index < tokens.length; index++) checkClause(tokens, index);
}

function checkClause(tokens: Token[], index: number): void {
  const keyword = keywordAt(tokens, index) ?? '';
  const next = keywordAt(tokens, index + 1) ?? '';
  // The engine's own check would miss these two, so they are judged by what follows, wherever
  // they stand.
  const hasHeaders =
    next === 'WITH' &&
    keywordAt(tokens, index + 2) === 'HEADERS' &&
    tokens[index + 3]?.text === '(';
  if (keyword === 'LOAD' && (next === 'FROM' || next === 'CSV' || hasHeaders)) {
    throw notReadOnly(keyword);
  }
  const namesProcedure = isName(tokens[index + 1]) && !NOT_PROCEDURES.includes(next);
  if (keyword === 'CALL' && namesProcedure) {
    const isCall = followsValue(tokens, index) || tokens[index + 2]?.text === '(';
    if (isCall) checkProcedure(tokens, index + 1);
  }
}

function checkProcedure(tokens: Token[], index: number): void {
  const name = unquoteName(tokens[index]?.text ?? '');
  if (PROCEDURES.includes(name.toLowerCase()) && tokens[index + 1]?.text === '(') return;
  throw new ValidationError(
    `CALL ${name} is not allowed. Queries may call: ${PROCEDURES.join(', ')}. ` +
      'Algorithms are run with POST /algo/{name}.',
    { field: 'query' },
  );
}
