import { randomUUID } from 'node:crypto';
import http from 'node:http';
import { listenOnLoopback } from '@graph-olap/testing';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import Provider from 'oidc-provider';

export const AUDIENCE = 'https://graphs.example';
const CLIENT_SECRET = 'the secret of every client';

/** A real OpenID provider on loopback. Each of its users is a client of the same name. */
export class IdentityProvider {
  issuer;
  key;
  isDown = false;
  readonly requests = [];
  private handle;
  private readonly server = http.createServer((request, response) => {
    this.requests.push(request.url);
    if (this.isDown) request.socket.destroy();
    else this.handle(request, response);
  });

  constructor(private readonly users = ['alice', 'bob', 'ops']) {}

  async start() {
    this.issuer = `http://${await listenOnLoopback(this.server)}`;
    await this.rotateKey();
  }

  get settings() {
    return {
      GRAPH_OLAP_AUTH: 'oidc',
      GRAPH_OLAP_OIDC_ISSUER: this.issuer,
      GRAPH_OLAP_OIDC_AUDIENCE: AUDIENCE,
    };
  }

  /** Withdraws the signing key, and publishes a new one. */
  async rotateKey() {
    const { privateKey } = await generateKeyPair('RS256', { extractable: true });
    this.key = { ...(await exportJWK(privateKey)), kid: randomUUID() };
    const provider = new Provider(this.issuer, {
      jwks: { keys: [{ ...this.key }] },
      clients: this.users.map((client_id) => ({
        client_id,
        client_secret: CLIENT_SECRET,
        token_endpoint_auth_method: 'client_secret_post',
        grant_types: ['client_credentials'],
        response_types: [],
      })),
      ttl: { ClientCredentials: 3600 },
      features: {
        devInteractions: { enabled: false },
        clientCredentials: { enabled: true },
        resourceIndicators: {
          getResourceServerInfo: () => ({ scope: '', accessTokenFormat: 'jwt' }),
        },
      },
    });
    this.handle = provider.callback();
  }

  /** An access token from the provider's own endpoint. */
  async tokenFor(client_id, resource = AUDIENCE) {
    const grant = { grant_type: 'client_credentials', client_secret: CLIENT_SECRET };
    const body = new URLSearchParams({ ...grant, client_id, resource });
    const answer = await (await fetch(`${this.issuer}/token`, { method: 'POST', body })).json();
    if (!answer.access_token) throw new Error(JSON.stringify(answer));
    return answer.access_token;
  }

  /** A token that the provider would not issue. An undefined claim is left out. */
  sign(claims, { alg = 'RS256', key = { ...this.key } } = {}) {
    const exp = Math.floor(Date.now() / 1000) + 3600;
    return new SignJWT({ iss: this.issuer, aud: AUDIENCE, sub: 'alice', exp, ...claims })
      .setProtectedHeader({ alg, kid: this.key.kid })
      .sign(key);
  }

  expiredTokenFor(sub) {
    return this.sign({ sub, exp: Math.floor(Date.now() / 1000) - 60 });
  }

  stop() {
    this.server.close().closeAllConnections();
  }
}

export const bearer = (credential) => ({ authorization: `Bearer ${credential}` });
