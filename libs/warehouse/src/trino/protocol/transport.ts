import { setTimeout as sleep } from 'node:timers/promises';
import type { TrinoSettings } from '../settings.js';
import { exchange } from './exchange.js';
import type { Answer, Sending } from './exchange.js';
import { parsePage } from './page.js';
import type { Page } from './page.js';

export interface TrinoRequest {
  url: string;
  headers: Record<string, string>;
  /** A statement to POST. Without one, the request is a GET. */
  body?: string;
  /** How long to keep trying. */
  retryMs: number;
}

interface Setback {
  reason: string;
  waitMs?: number;
}

/** Throws if the content is not what was asked for. */
type Parse<T> = (content: Buffer) => T;

const RETRIED_STATUSES = [429, 502, 503, 504];
const FIRST_DELAY_MS = 50;
const LONGEST_DELAY_MS = 2000;
/** Trino answers within a second or so even when it has nothing new. */
const ANSWER_WITHIN_MS = 60_000;
const CANCEL_WITHIN_MS = 2000;

const ADVICE: Record<number, string> = {
  401: 'Check GRAPH_OLAP_TRINO_USER, and GRAPH_OLAP_TRINO_PASSWORD or GRAPH_OLAP_TRINO_TOKEN.',
  403: 'Check what GRAPH_OLAP_TRINO_USER is allowed to do.',
  404: 'Either it has forgotten the query, or GRAPH_OLAP_TRINO_URL is not its address.',
};

/**
 * The protocol's HTTP. Every request may be repeated: a POST only registers a query, and the
 * latest page can be fetched again. No error of the HTTP client is passed on, since it may quote
 * a next URI, and whoever has one can read or cancel the query.
 */
export class Transport {
  private readonly authorization?: string;
  private readonly secrets: string[];

  constructor(private readonly settings: TrinoSettings) {
    const { user, password, token } = settings;
    // Trino reads these bytes as Latin-1, not UTF-8.
    const basic = password && Buffer.from(`${user}:${password}`, 'latin1').toString('base64');
    this.authorization = token ? `Bearer ${token}` : basic && `Basic ${basic}`;
    this.secrets = [basic, token, password].filter((secret) => secret !== undefined);
  }

  async page(request: TrinoRequest, signal: AbortSignal): Promise<Page> {
    const page = await this.fetch(request, parsePage, signal);
    // A failure may quote the request that caused it.
    if (page.error?.message) page.error.message = this.scrubbed(page.error.message);
    return page;
  }

  async fetch<T>(request: TrinoRequest, parse: Parse<T>, signal: AbortSignal): Promise<T> {
    let deadline: number | undefined;
    for (let failures = 0; ; failures++) {
      const outcome = await this.attempt(request, parse, signal);
      if ('value' in outcome) return outcome.value;
      deadline ??= Date.now() + request.retryMs;
      const backoff = Math.min(FIRST_DELAY_MS * 2 ** failures, LONGEST_DELAY_MS);
      const waitMs = Math.max(outcome.waitMs ?? 0, backoff * (1 + Math.random()));
      if (Date.now() + waitMs > deadline) {
        throw new Error(`Trino at ${this.settings.url} is not available (${outcome.reason}).`);
      }
      await sleep(waitMs, undefined, { signal }).catch(() => signal.throwIfAborted());
    }
  }

  /** Never rejects: Trino itself ends a query that nobody polls. */
  async cancel(url: string, headers: Record<string, string>): Promise<void> {
    for (let tries = 0; tries < 2; tries++) {
      const signal = AbortSignal.timeout(CANCEL_WITHIN_MS);
      const response = await this.send(url, headers, { method: 'DELETE', signal }).catch(() => {});
      if (response && !RETRIED_STATUSES.includes(response.status)) return;
    }
  }

  private async attempt<T>(
    request: TrinoRequest,
    parse: Parse<T>,
    signal: AbortSignal,
  ): Promise<{ value: T } | Setback> {
    signal.throwIfAborted();
    const { url, headers, body } = request;
    const attempt = new AbortController();
    const abort = (): void => attempt.abort();
    const timer = setTimeout(abort, ANSWER_WITHIN_MS);
    signal.addEventListener('abort', abort);
    let response: Answer;
    try {
      const method = body === undefined ? 'GET' : 'POST';
      response = await this.send(url, headers, { method, body, signal: attempt.signal });
    } catch (error) {
      signal.throwIfAborted();
      const { code } = error as NodeJS.ErrnoException;
      return { reason: attempt.signal.aborted ? 'no answer in time' : (code ?? 'no connection') };
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
    }
    return this.interpret(response, parse);
  }

  private send(url: string, own: Record<string, string>, sending: Sending): Promise<Answer> {
    // The server names the next URI, and credentials go only where the operator sent them.
    const isTrusted =
      URL.canParse(url) && new URL(url).origin === new URL(this.settings.url).origin;
    const { authorization } = this;
    const headers = authorization && isTrusted ? { ...own, authorization } : own;
    const encoding = this.settings.compression === 'gzip' ? 'gzip' : 'identity';
    return exchange(url, { ...headers, 'accept-encoding': encoding }, sending);
  }

  private interpret<T>(
    { status, headers, content }: Answer,
    parse: Parse<T>,
  ): { value: T } | Setback {
    if (RETRIED_STATUSES.includes(status)) {
      return { reason: `HTTP ${status}`, waitMs: retryAfterMs(headers['retry-after']) };
    }
    if (status !== 200) {
      const isPlain = headers['content-type']?.startsWith('text/plain');
      const said = isPlain ? this.scrubbed(content.toString()).trim().split('\n')[0] : '';
      const detail = said && `: ${said.slice(0, 300)}`;
      throw new Error(`Trino answered HTTP ${status}${detail}. ${ADVICE[status] ?? ''}`.trim());
    }
    try {
      return { value: parse(content) };
    } catch {
      return { reason: 'its answer is not a page of a query' };
    }
  }

  private scrubbed(text: string): string {
    const withoutUris = text.replace(/\S*\/v1\/statement\/\S*/g, '…');
    return this.secrets.reduce((rest, secret) => rest.replaceAll(secret, '…'), withoutUris);
  }
}

/** The header holds seconds or a date. */
function retryAfterMs(header?: string): number | undefined {
  if (header === undefined) return undefined;
  const ms = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(ms) ? undefined : ms;
}
