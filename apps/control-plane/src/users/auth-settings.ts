import { isLoopback, readStrongSecret, StartupError } from '@graph-olap/service-kit';
import type { Environment } from '@graph-olap/service-kit';

export interface OidcSettings {
  issuer: string;
  audience: string;
  usernameClaim: string;
}

/** How a caller without an API key is known. */
export type AuthSettings =
  { mode: 'local' } | { mode: 'proxy'; proxySecret: string } | { mode: 'oidc'; oidc: OidcSettings };

export function readAuthSettings(environment: Environment, host: string): AuthSettings {
  const mode = environment.choice('AUTH', ['local', 'proxy', 'oidc'], 'local');
  if (mode === 'local') {
    if (isLoopback(host)) return { mode };
    throw new StartupError(
      `GRAPH_OLAP_AUTH=local trusts any X-Username, so it will not listen on ${host}. ` +
        'Set GRAPH_OLAP_HOST to 127.0.0.1, or GRAPH_OLAP_AUTH to proxy or oidc.',
    );
  }
  const secret = (name: string) =>
    readStrongSecret(environment, name, `With GRAPH_OLAP_AUTH=${mode}`);
  // The internal routes are on the users' port, so their key must be hard to guess.
  const serviceKey = secret('INTERNAL_API_KEY');
  if (mode === 'oidc') return { mode, oidc: readOidcSettings(environment) };

  const proxySecret = secret('PROXY_SECRET');
  if (proxySecret === serviceKey) {
    throw new StartupError(
      'GRAPH_OLAP_PROXY_SECRET must differ from GRAPH_OLAP_INTERNAL_API_KEY, ' +
        'or every worker could act as any user.',
    );
  }
  return { mode, proxySecret };
}

/** Whoever could change the provider's keys on their way here could sign in as anyone. */
export function isSafeKeySource(address: string): boolean {
  if (!URL.canParse(address)) return false;
  const { protocol, hostname, username, password } = new URL(address);
  if (username || password) return false;
  return protocol === 'https:' || (protocol === 'http:' && isLoopback(hostname));
}

function readOidcSettings(environment: Environment): OidcSettings {
  const issuer = environment.text('OIDC_ISSUER');
  if (!isSafeKeySource(issuer) || /[\s?#]/.test(issuer)) {
    throw new StartupError(
      "GRAPH_OLAP_OIDC_ISSUER must be the https address in the tokens' `iss` claim, " +
        'such as https://login.example.com/realms/staff.',
    );
  }
  return {
    issuer,
    audience: environment.text('OIDC_AUDIENCE'),
    usernameClaim: environment.text('OIDC_USERNAME_CLAIM', 'sub'),
  };
}
