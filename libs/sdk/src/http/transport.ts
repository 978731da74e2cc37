import { randomUUID } from 'node:crypto';
import { GraphOlapError } from '../errors.js';
import { parseJson, stringifyJson } from '../exact-json.js';
import type { Settings } from '../settings.js';
import { pause } from '../signals.js';
import { exchange, textOf } from './exchange.js';
import type { Incoming, Outgoing } from './exchange.js';
import { refusalOf } from './refusal.js';
import { retryDelayMs } from './retry.js';

export interface Request {
  /** The values of the route's `{names}`, in order. */
  path?: (string | number)[];
  query?: object;
  body?: unknown;
  signal?: AbortSignal;
  accept?: string;
  /** The route heeds `Idempotency-Key`, so one is made unless given. */
  creates?: boolean;
  idempotencyKey?: string;
  /** Default: true for a GET, a PUT and a create. */
  isRepeatable?: boolean;
  /** How long the server is allowed to work before it answers. */
  worksForMs?: number;
  /** A status besides 2xx that is an answer, not a refusal. */
  alsoAccepts?: number;
}

function pathOf(template: string, { path = [], query = {} }: Request): string {
  const values = [...path];
  const filled = template.replace(/{(\w+)}/g, (_, name: string) => {
    const value = values.shift() ?? '';
    if (value === '') throw new TypeError(`The ${name} for ${template} is missing.`);
    return encodeURIComponent(value);
  });
  const pairs = Object.entries(query).filter(([, value]) => value != null);
  return pairs.length > 0 ? `${filled}?${new URLSearchParams(pairs)}` : filled;
}

async function contentOf(incoming: Incoming): Promise<unknown> {
  const text = await textOf(incoming);
  return incoming.headers['content-type']?.includes('json') ? parseJson(text) : text;
}

/** Sends requests, tries them again where that is safe, and turns refusals into errors. */
export class Transport {
  private hasEverAnswered = false;
  // Truly private, so that logging a client or a connection does not print the key.
  readonly #settings: Settings;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  warn(warnings: string[]): void {
    for (const warning of warnings) this.#settings.onWarning(warning);
  }

  /** The whole answer, parsed. */
  read(method: string, template: string, request: Request): Promise<unknown> {
    return this.send(method, template, request, async (incoming) => {
      const content = await contentOf(incoming);
      if (incoming.status === 204) return undefined;
      if (typeof content !== 'string' || request.accept === 'text/plain') return content;
      const { apiUrl } = this.#settings;
      throw new GraphOlapError(`${apiUrl} did not answer with JSON. Is it Graph OLAP's address?`);
    });
  }

  /** The answer as it arrives. */
  open(method: string, template: string, request: Request): Promise<Incoming> {
    return this.send(method, template, request, async (incoming) => incoming);
  }

  private async send<T>(
    method: string,
    template: string,
    request: Request,
    receive: (incoming: Incoming) => Promise<T>,
  ): Promise<T> {
    const outgoing = this.outgoing(method, template, request);
    const isRepeatable = request.isRepeatable ?? request.creates ?? ['GET', 'PUT'].includes(method);
    for (let number = 0; ; number++) {
      try {
        const incoming = await exchange(outgoing);
        this.hasEverAnswered = true;
        const { status, headers } = incoming;
        if (status < 300 || status === request.alsoAccepts) return await receive(incoming);
        throw refusalOf(outgoing.apiUrl, status, headers, await contentOf(incoming));
      } catch (error) {
        const { hasEverAnswered } = this;
        const delay = retryDelayMs(error, { number, isRepeatable, hasEverAnswered });
        if (delay === undefined || number >= this.#settings.maxRetries) throw error;
        await pause(delay, request.signal);
      }
    }
  }

  private outgoing(method: string, template: string, request: Request): Outgoing {
    const { apiUrl, headers, timeoutMs } = this.#settings;
    const { body, signal, accept = 'application/json', worksForMs = 0 } = request;
    return {
      apiUrl,
      method,
      path: pathOf(template, request),
      headers: {
        ...headers,
        accept,
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...(request.creates && { 'idempotency-key': request.idempotencyKey ?? randomUUID() }),
      },
      body: body === undefined ? undefined : Buffer.from(stringifyJson(body)),
      timeoutMs: timeoutMs + worksForMs,
      signal,
    };
  }
}
