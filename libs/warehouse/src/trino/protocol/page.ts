export interface TypeSignature {
  rawType: string;
  arguments: (
    | { kind: 'LONG'; value: number }
    | { kind: 'TYPE'; value: TypeSignature }
    | { kind: 'NAMED_TYPE'; value: { fieldName?: { name: string }; typeSignature: TypeSignature } }
  )[];
}

export interface TrinoColumn {
  name: string;
  type: string;
  typeSignature: TypeSignature;
}

export interface QueryFailure {
  message?: string;
  errorName: string;
  errorType: string;
  errorLocation?: { lineNumber: number; columnNumber: number };
}

/** One answer of the protocol. */
export interface Page {
  id: string;
  nextUri?: string;
  columns?: TrinoColumn[];
  error?: QueryFailure;
  /** A JSON array on each line, as the server wrote it. */
  rows: Buffer;
  rowCount: number;
}

const [QUOTE, BACKSLASH, COMMA, SPACE, NEWLINE] = Buffer.from('"\\, \n');
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('[]{}');

/**
 * Parses all of a page but its rows, which are only cut into lines, in place. `JSON.parse` would
 * round integers past 2^53, and would build objects that an export has no use for.
 */
export function parsePage(body: Buffer): Page {
  const start = findData(body);
  const { end, rowCount } = start < 0 ? { end: -1, rowCount: 0 } : cutRows(body, start);
  const envelope =
    start < 0 ? body.toString() : body.toString('utf8', 0, start) + body.toString('utf8', end);
  const { id, nextUri, columns, error, data } = JSON.parse(envelope);
  if (typeof id !== 'string' || (data?.length ?? 0) !== 0 || data?.segments) {
    throw new SyntaxError('This is not a page of a query.');
  }
  if (rowCount === 0) return { id, nextUri, columns, error, rows: Buffer.alloc(0), rowCount };
  body[end] = NEWLINE;
  return { id, nextUri, columns, error, rows: body.subarray(start, end + 1), rowCount };
}

/** The place after the bracket that opens the page's own `data`; -1 if it has none. */
function findData(body: Buffer): number {
  let depth = 0;
  let key = '';
  for (let at = 0; at < body.length; at++) {
    const byte = body[at];
    if (byte === QUOTE) {
      const end = endOfString(body, at);
      if (depth === 1) key = body.toString('latin1', at + 1, end);
      at = end;
    } else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
      if (depth === 1 && key === 'data' && byte === OPEN_ARRAY) return at + 1;
      depth++;
    } else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) {
      depth--;
    }
  }
  return -1;
}

/** Puts each row on a line of its own, and finds the bracket that closes them. */
function cutRows(body: Buffer, start: number): { end: number; rowCount: number } {
  let depth = 0;
  let rowCount = 0;
  for (let at = start; at < body.length; at++) {
    const byte = body[at];
    if (byte === QUOTE) {
      at = endOfString(body, at);
    } else if (byte === OPEN_ARRAY) {
      if (depth++ === 0) rowCount++;
    } else if (byte === CLOSE_ARRAY) {
      if (depth-- === 0) return { end: at, rowCount };
    } else if (byte === COMMA) {
      if (depth === 0) body[at] = NEWLINE;
    } else if (byte < SPACE) {
      body[at] = SPACE;
    }
  }
  throw new SyntaxError('The page is cut short.');
}

function endOfString(body: Buffer, start: number): number {
  let at = start + 1;
  while (at < body.length && body[at] !== QUOTE) at += body[at] === BACKSLASH ? 2 : 1;
  return at;
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** A page's values as text, with every digit of their numbers. */
export function textRows({ rows, rowCount }: Page): (string | null)[][] {
  if (rowCount === 0) return [];
  const quoted = rows
    .toString()
    .replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`));
  const asText = (value: unknown): string | null =>
    value === null || typeof value === 'string' ? value : JSON.stringify(value);
  return quoted.split('\n', rowCount).map((line) => JSON.parse(line).map(asText));
}
