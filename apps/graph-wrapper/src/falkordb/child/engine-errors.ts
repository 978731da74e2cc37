import { ValidationError } from '@graph-olap/domain';
import { cypherError, queryTimeout } from '../../cypher/cypher-error.js';
import { notReadOnly } from '../../cypher/screen.js';
import { ReplyError } from '../redis/reply.js';
import type { Database } from './database.js';
import type { UserQuery } from './result.js';

const SYNTAX_ERROR = /^errMsg: (.*?) line: \d+, column: \d+, offset: (\d+)/s;

/** Puts the engine's refusal of a query in the user's terms. */
export async function explainFailure(
  error: unknown,
  job: UserQuery,
  database: Database,
): Promise<unknown> {
  if (!(error instanceof ReplyError)) return error;
  const { message } = error;
  if (message === 'Query timed out') return queryTimeout(job.timeoutMs);
  if (message.startsWith('graph.RO_QUERY')) return notReadOnly('Writing');
  if (/^UDF Exception: the (time|duration) /.test(message)) {
    const problem = 'a time or a duration cannot be returned in a list or a map. Use toString.';
    return new ValidationError(problem, { field: 'query' });
  }
  if (message.includes('mem consumption exceeded')) {
    return cypherError('The query ran out of memory. Narrow it, or give the instance more.');
  }
  if (!SYNTAX_ERROR.test(message)) return cypherError(message);

  // The failed text was rewritten, so the place is found in the text as sent.
  const trimmed = job.query.trimStart();
  const original = await database.explain(trimmed).then(
    () => null,
    (failure: Error) => SYNTAX_ERROR.exec(failure.message),
  );
  if (!original) return cypherError(SYNTAX_ERROR.exec(message)?.[1] ?? message);
  const before = Buffer.from(trimmed).toString('utf8', 0, Number(original[2]));
  // The engine quotes only the first byte of such a character.
  const problem = original[1].startsWith("Invalid input '\uFFFD")
    ? 'FalkorDB reads only ASCII outside quotes. Put a name with other characters in backticks.'
    : original[1];
  return cypherError(problem, job.source, job.query.length - trimmed.length + before.length);
}
