import { messageOf, ValidationError } from '@graph-olap/domain';
import express from 'express';
import type { RequestHandler, Response } from 'express';

export type JsonParser = (text: string) => unknown;

const MAX_NESTING = 200;
const utf8 = new TextDecoder('utf-8', { fatal: true });

/** Validation walks a body by recursion, so a deeper one would overflow the stack. */
function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth > MAX_NESTING || Object.values(value).some((item) => isTooDeep(item, depth + 1));
}

function invalid(problem: string): ValidationError {
  return new ValidationError(`the request body ${problem}`, { field: 'body' });
}

function parseBody(raw: unknown, parse: JsonParser): object {
  if (!Buffer.isBuffer(raw) || raw.length === 0) return {};
  let body: unknown;
  try {
    body = parse(utf8.decode(raw));
  } catch (error) {
    throw invalid(`is not valid JSON in UTF-8 (${messageOf(error)}).`);
  }
  if (typeof body !== 'object' || body === null || Array.isArray(body)) {
    throw invalid('must be a JSON object.');
  }
  if (isTooDeep(body)) {
    throw invalid(`nests deeper than ${MAX_NESTING} levels.`);
  }
  return body;
}

/** The request's body before parsing, which rounds numbers. */
export function rawBodyOf(response: Response): Buffer {
  return response.locals.rawBody ?? Buffer.alloc(0);
}

/** Reads every body as JSON, whatever its label, since `curl -d` calls JSON a form. */
export function jsonBody(maxBytes: number, parse: JsonParser = JSON.parse): RequestHandler {
  const readRaw = express.raw({ type: () => true, limit: maxBytes });
  const tooLarge = () =>
    new ValidationError(
      `the request body is over the limit of ${maxBytes} bytes (GRAPH_OLAP_MAX_BODY_BYTES).`,
      { field: 'body', max_bytes: maxBytes },
    );
  return (request, response, next) => {
    readRaw(request, response, (error?: unknown) => {
      try {
        if (error) throw (error as { status?: number }).status === 413 ? tooLarge() : error;
        response.locals.rawBody = request.body;
        request.body = parseBody(request.body, parse);
      } catch (failure) {
        return next(failure);
      }
      next();
    });
  };
}
