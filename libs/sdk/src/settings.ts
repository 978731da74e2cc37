import { userInfo } from 'node:os';
import { GraphOlapError } from './errors.js';

export interface ClientOptions {
  /** Default: `GRAPH_OLAP_API_URL`, or else `http://127.0.0.1:8080`. */
  apiUrl?: string;
  /** Default: `GRAPH_OLAP_USERNAME`, or else, without a key, the operating system's user. */
  username?: string;
  /** An API key or a provider's token. Default: `GRAPH_OLAP_API_KEY`; null sends none. */
  apiKey?: string | null;
  /** How long the server may be silent, on top of a query's own limit. Default: 120,000. */
  timeoutMs?: number;
  /** Default: 5. */
  maxRetries?: number;
  /** Sent with every request. */
  headers?: Record<string, string>;
  /** Told of skipped rows and lossy types. Default: `process.emitWarning`. */
  onWarning?: (message: string) => void;
}

export interface Settings {
  apiUrl: string;
  username?: string;
  headers: Record<string, string>;
  timeoutMs: number;
  maxRetries: number;
  onWarning: (message: string) => void;
}

export const DEFAULT_API_URL = 'http://127.0.0.1:8080';

function checkedUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password && !url.search) {
    return url.origin + url.pathname.replace(/\/+$/, '');
  }
  // The text is left out, since it may hold a password.
  throw new GraphOlapError(
    `The API's URL (GRAPH_OLAP_API_URL) must look like ${DEFAULT_API_URL}, with no password or query.`,
  );
}

function systemUser(): string {
  try {
    return userInfo().username;
  } catch (cause) {
    throw new GraphOlapError('This process has no user name. Set GRAPH_OLAP_USERNAME.', { cause });
  }
}

/** Node writes headers as Latin-1, and the server reads UTF-8. */
function headerValue(what: string, text: string): string {
  if (/\p{Cc}/u.test(text)) throw new GraphOlapError(`The ${what} holds a control character.`);
  return Buffer.from(text).toString('latin1');
}

/** An option wins over its variable, and an empty one counts as unset. */
export function readSettings(options: ClientOptions): Settings {
  const { GRAPH_OLAP_API_URL, GRAPH_OLAP_API_KEY, GRAPH_OLAP_USERNAME } = process.env;
  const apiKey = options.apiKey === null ? undefined : options.apiKey || GRAPH_OLAP_API_KEY;
  const username = options.username || GRAPH_OLAP_USERNAME || (apiKey ? undefined : systemUser());
  return {
    apiUrl: checkedUrl(options.apiUrl || GRAPH_OLAP_API_URL || DEFAULT_API_URL),
    username,
    headers: {
      ...(username && { 'x-username': headerValue('user name', username) }),
      ...(apiKey && { authorization: `Bearer ${headerValue('API key', apiKey.trim())}` }),
      ...options.headers,
    },
    timeoutMs: options.timeoutMs ?? 120_000,
    maxRetries: options.maxRetries ?? 5,
    onWarning: options.onWarning ?? ((message) => process.emitWarning(message, 'GraphOlapWarning')),
  };
}
