import { StartupError } from '@graph-olap/service-kit';
import type { Environment } from '@graph-olap/service-kit';

const LOOPBACK = /^(127(\.\d{1,3}){3}|::1|localhost)$/;
const MIN_SECRET_LENGTH = 32;

/** What the proxy proves itself with. Undefined in local mode, where a name is taken on trust. */
export function readProxySecret(environment: Environment, host: string): string | undefined {
  if (environment.choice('AUTH', ['local', 'proxy'], 'local') === 'local') {
    if (LOOPBACK.test(host)) return undefined;
    throw new StartupError(
      `GRAPH_OLAP_AUTH=local trusts any X-Username, so it will not listen on ${host}. ` +
        'Set GRAPH_OLAP_HOST to 127.0.0.1, or GRAPH_OLAP_AUTH to proxy.',
    );
  }
  const proxySecret = readSecret(environment, 'PROXY_SECRET');
  // The internal routes are on the same port, so their key must be as hard to guess.
  if (proxySecret === readSecret(environment, 'INTERNAL_API_KEY')) {
    throw new StartupError(
      'GRAPH_OLAP_PROXY_SECRET must differ from GRAPH_OLAP_INTERNAL_API_KEY, ' +
        'or every worker could act as any user.',
    );
  }
  return proxySecret;
}

/** A header cannot carry the line end that a secret made from a file often has. */
function readSecret(environment: Environment, name: string): string {
  const secret = environment.text(name);
  if (secret.length >= MIN_SECRET_LENGTH && /^[\x21-\x7e]+$/.test(secret)) return secret;
  throw new StartupError(
    `With GRAPH_OLAP_AUTH=proxy, GRAPH_OLAP_${name} must be at least ${MIN_SECRET_LENGTH} ASCII ` +
      'characters, with no space or line end. Make one with `openssl rand -hex 32`.',
  );
}
