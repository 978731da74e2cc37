import { AppError } from '@graph-olap/domain';

/** `position`, `line` and `column` all count from 1, as positions in SQL do. */
export function cypherError(message: string, query?: string, index?: number): AppError {
  if (query === undefined || index === undefined) return new AppError('RYUGRAPH_ERROR', message);
  const before = query.slice(0, index);
  const lines = before.split('\n');
  const line = lines.length;
  const column = [...lines[line - 1]].length + 1;
  return new AppError('RYUGRAPH_ERROR', `Line ${line}, column ${column}: ${message}`, {
    position: [...before].length + 1,
    line,
    column,
  });
}

export function queryTimeout(timeoutMs: number): AppError {
  return new AppError(
    'QUERY_TIMEOUT',
    `The query was stopped at its timeout of ${timeoutMs} ms. Narrow it, or raise timeout_ms.`,
    { timeout_ms: timeoutMs },
  );
}
