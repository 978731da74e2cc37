import { StartupError } from '@graph-olap/service-kit';
import type { Environment } from '@graph-olap/service-kit';

export interface TrinoSettings {
  /** Without a closing slash. */
  url: string;
  user: string;
  password?: string;
  token?: string;
  /** Where a query's unqualified tables are looked up. */
  catalog?: string;
  schema?: string;
  /** Queries run under the name of whoever asks, which `user` must be allowed to impersonate. */
  asAnalyst: boolean;
  unloadFunction?: string;
  /** Trino packs each page before it sends it, which only a slow network repays. */
  compression: 'none' | 'gzip';
  /** How long an export's request is tried again. */
  retryMs: number;
  /** For one check of a query, or one listing. */
  metadataMs: number;
}

/** Stands where a deployment must give a password and the server asks for none. */
const NO_PASSWORD = 'unused';
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const FUNCTION_NAME = /^(\w+|"[^"]+")(\.(\w+|"[^"]+")){0,2}$/;

export function fitsHeader(text: string): boolean {
  return /^[\x20-\x7e]+$/.test(text) && text === text.trim();
}

export function readTrinoSettings(environment: Environment): TrinoSettings {
  const header = (name: string): string | undefined => {
    const value = environment.optional(name);
    if (value === undefined || fitsHeader(value)) return value;
    throw new StartupError(`GRAPH_OLAP_${name} must be printable ASCII, with no space around it.`);
  };
  const url = readUrl(environment);
  const givenPassword = environment.optional('TRINO_PASSWORD');
  const settings: TrinoSettings = {
    url: url.href.replace(/\/+$/, ''),
    user: header('TRINO_USER') ?? 'graph-olap',
    password: givenPassword === NO_PASSWORD ? undefined : givenPassword,
    token: header('TRINO_TOKEN'),
    catalog: header('TRINO_CATALOG'),
    schema: header('TRINO_SCHEMA'),
    asAnalyst: environment.choice('TRINO_AS_ANALYST', ['true', 'false'], 'false') === 'true',
    unloadFunction: environment.optional('TRINO_UNLOAD_FUNCTION'),
    compression: environment.choice('TRINO_COMPRESSION', ['none', 'gzip'], 'none'),
    retryMs: environment.integer('TRINO_RETRY_SECONDS', 120, { max: 3600 }) * 1000,
    metadataMs: environment.integer('TRINO_METADATA_SECONDS', 45, { max: 3600 }) * 1000,
  };
  const problem = problemWith(settings, url);
  if (problem) throw new StartupError(problem);
  return settings;
}

/** The messages do not repeat the value, which may hold a password. */
function readUrl(environment: Environment): URL {
  const text = environment.text('TRINO_URL');
  if (!/^https?:\/\/[^?#]+$/.test(text) || !URL.canParse(text)) {
    throw new StartupError('GRAPH_OLAP_TRINO_URL must look like https://trino.example.com:8443.');
  }
  const url = new URL(text);
  if (url.username || url.password) {
    throw new StartupError(
      'GRAPH_OLAP_TRINO_URL must hold no credentials. ' +
        'Set GRAPH_OLAP_TRINO_USER and GRAPH_OLAP_TRINO_PASSWORD.',
    );
  }
  return url;
}

function problemWith(settings: TrinoSettings, url: URL): string | undefined {
  const { password, token, catalog, schema, unloadFunction } = settings;
  if (password && token) {
    return 'Set GRAPH_OLAP_TRINO_PASSWORD or GRAPH_OLAP_TRINO_TOKEN, not both.';
  }
  if ((password || token) && url.protocol === 'http:' && !LOOPBACK.test(url.hostname)) {
    return 'A password or token is not sent in the clear. Give GRAPH_OLAP_TRINO_URL as https.';
  }
  if (password && /[^\x20-\xff]/.test(password)) {
    return 'GRAPH_OLAP_TRINO_PASSWORD must be printable Latin-1, which is all that Trino reads.';
  }
  if (schema && !catalog) return 'GRAPH_OLAP_TRINO_SCHEMA needs GRAPH_OLAP_TRINO_CATALOG.';
  if (unloadFunction && !FUNCTION_NAME.test(unloadFunction)) {
    return `GRAPH_OLAP_TRINO_UNLOAD_FUNCTION must be a name such as hive.system.unload, not "${unloadFunction}".`;
  }
  return undefined;
}
