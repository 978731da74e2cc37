import { messageOf, UnavailableError } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import { createRemoteJWKSet, errors } from 'jose';
import type { JWTVerifyGetKey } from 'jose';
import { isSafeKeySource } from '../users/auth-settings.js';

type KeySet = ReturnType<typeof createRemoteJWKSet>;

const TIMEOUT_MS = 5_000;
/** How long a withdrawn key is still believed, and how long an outage can go unnoticed. */
const KEPT_MS = 600_000;
/** An unknown key prompts a new look at most this often, so forged tokens cannot cause a flood. */
const COOLDOWN_MS = 5_000;

/** The signing keys of an OpenID provider. They are fetched on first use, so we start without it. */
export class ProviderKeys {
  private keySet?: KeySet;
  private discovery?: Promise<KeySet>;

  constructor(private readonly issuer: string) {}

  readonly find: JWTVerifyGetKey = async (header, token) => {
    try {
      // The keys' address is looked up again whenever they are due, since it too may change.
      const keySet = this.keySet?.fresh ? this.keySet : await this.discoverOnce();
      return await keySet(header, token);
    } catch (error) {
      const isTokenAtFault =
        error instanceof errors.JWKSNoMatchingKey ||
        error instanceof errors.JWKSMultipleMatchingKeys;
      if (isTokenAtFault) throw error;
      const cause = messageOf((error as Error).cause ?? error);
      log.warn({ issuer: this.issuer, cause }, "cannot read the identity provider's keys");
      throw new UnavailableError(
        "The identity provider's keys cannot be read, so the token was not checked. " +
          "Try again shortly, or use an API key. The server's log has the cause.",
      );
    }
  };

  private discoverOnce(): Promise<KeySet> {
    return (this.discovery ??= this.discover().finally(() => (this.discovery = undefined)));
  }

  private async discover(): Promise<KeySet> {
    const address = `${this.issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const response = await fetch(address, { redirect: 'error', signal });
    const text = await response.text();
    if (!response.ok) throw new Error(`${address} answered HTTP ${response.status}.`);
    const { issuer, jwks_uri } = JSON.parse(text);
    if (issuer !== this.issuer) {
      throw new Error(`The provider calls itself ${issuer}. Set GRAPH_OLAP_OIDC_ISSUER to that.`);
    }
    if (!isSafeKeySource(jwks_uri)) throw new Error(`Its jwks_uri, ${jwks_uri}, is not https.`);

    const keySet = createRemoteJWKSet(new URL(jwks_uri), {
      timeoutDuration: TIMEOUT_MS,
      cacheMaxAge: KEPT_MS,
      cooldownDuration: COOLDOWN_MS,
    });
    await keySet.reload();
    this.keySet = keySet;
    return keySet;
  }
}
