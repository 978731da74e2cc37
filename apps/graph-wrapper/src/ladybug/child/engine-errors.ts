import { AppError, messageOf } from '@graph-olap/domain';
import { cypherError, queryTimeout } from '../../cypher/cypher-error.js';
import { unquoteName } from '../../cypher/text.js';
import { isName, tokenize } from '../../cypher/tokenizer.js';
import type { QueryJob } from '../../engine/graph-engine.js';
import type { Catalog } from './catalog.js';
import type { Session } from './session.js';

type FailedJob = Pick<QueryJob, 'query' | 'source' | 'timeoutMs'>;

const SYNTAX_PLACE = / \(line: (\d+), offset: (\d+)\)\n[^]*$/;
const UNKNOWN_TABLE = /Table (.+) does not exist/;
const UNKNOWN_NAME =
  /Variable (.+) is not in scope|Cannot find property (.+) for |function (.+) does not exist/;

const RESERVED = new Set(
  (
    'ACYCLIC ALL AND ANY ASC ASCENDING CASE CAST COLUMN CREATE DBTYPE DEFAULT DESC DESCENDING ' +
    'DISTINCT ELSE END ENDS EXISTS FALSE GLOB GROUP HEADERS HINT IN INSTALL JOIN MACRO NONE NOT ' +
    'NULL ON ONLY OPTIONAL OR ORDER PRIMARY PROFILE SHORTEST SINGLE STARTS TABLE THEN TRAIL TRUE ' +
    'UNION UNWIND WHEN WHERE WITH WSHORTEST XOR'
  ).split(' '),
);

/** Turns the engine's complaint about a user's query into the answer for that user. */
export async function explainFailure(
  error: unknown,
  job: FailedJob,
  session: Session,
  catalog: Catalog,
): Promise<AppError> {
  if (error instanceof AppError) return error;
  const message = messageOf(error);
  if (message === 'Interrupted.') return queryTimeout(job.timeoutMs);
  if (SYNTAX_PLACE.test(message)) return syntaxError(message, job, session);
  if (message.startsWith('Buffer manager exception')) {
    return cypherError(
      'The query needs more memory than the instance has. Narrow it, or resize the instance.',
    );
  }

  const table = UNKNOWN_TABLE.exec(message)?.[1];
  if (table !== undefined) {
    const known = [...catalog.properties.keys()].sort().join(', ');
    const problem = `The label or edge type ${table} does not exist. This graph has: ${known}.`;
    return cypherError(problem, job.source, findName(job.query, table, [':', '|']));
  }
  const name = UNKNOWN_NAME.exec(message)?.slice(1).find(Boolean);
  return cypherError(message, job.source, name ? findName(job.query, name) : undefined);
}

/** The failed text had its parameters rewritten, so the place is found in the text as sent. */
async function syntaxError(message: string, job: FailedJob, session: Session): Promise<AppError> {
  const trimmed = job.query.trimStart();
  const original = (await session.connection.prepare(trimmed)).getErrorMessage();
  const place = SYNTAX_PLACE.exec(original);
  if (!place) return cypherError(message.replace(SYNTAX_PLACE, ''));
  const lines = trimmed.split('\n').slice(0, Number(place[1]));
  const lastLine = [...(lines.pop() ?? '')].slice(0, Number(place[2])).join('');
  const index = job.query.length - trimmed.length + [...lines, lastLine].join('\n').length;
  const problem = keywordAdvice(job.query, index) ?? original.replace(SYNTAX_PLACE, '');
  return cypherError(problem, job.source, index);
}

/** Labels such as Order come straight from users' tables, and the parser gives no hint of them. */
function keywordAdvice(query: string, index: number): string | undefined {
  const tokens = tokenize(query);
  const at = tokens.findIndex(({ start }) => start === index);
  const word = tokens[at]?.kind === 'word' ? tokens[at].text : '';
  const isWhereNameGoes =
    /^([:|.]|AS)$/i.test(tokens[at - 1]?.text ?? '') || tokens[at + 1]?.text === ':';
  if (!isWhereNameGoes || !RESERVED.has(word.toUpperCase())) return undefined;
  return `${word} is a keyword. To use it as a name, put it in backticks: \`${word}\`.`;
}

/** Where the name stands: its first use after one of `marks`, or else its only use. */
function findName(query: string, name: string, marks?: string[]): number | undefined {
  const uses = tokenize(query).filter(
    (token, index, tokens) =>
      isName(token) &&
      unquoteName(token.text).toLowerCase() === name.toLowerCase() &&
      (!marks || marks.includes(tokens[index - 1]?.text)),
  );
  return marks || uses.length === 1 ? uses[0]?.start : undefined;
}
