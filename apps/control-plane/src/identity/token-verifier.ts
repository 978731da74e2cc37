import { errors, jwtVerify } from 'jose';
import type { JWTPayload } from 'jose';
import type { OidcSettings } from '../users/auth-settings.js';
import { isUsername, unauthorized } from './claim.js';
import type { Claim } from './claim.js';
import { ProviderKeys } from './provider-keys.js';

/** None with a shared secret: a public key could be passed off as one. */
const ALGORITHMS = [
  ...['RS', 'PS', 'ES'].flatMap((family) => [256, 384, 512].map((bits) => `${family}${bits}`)),
  'EdDSA',
  'Ed25519',
];
const CLOCK_TOLERANCE_SECONDS = 30;
const LAST_TIMESTAMP = Date.parse('9999-12-31T23:59:59Z');

/** Checks the Bearer tokens of one OpenID provider. */
export class TokenVerifier {
  private readonly keys: ProviderKeys;

  constructor(private readonly settings: OidcSettings) {
    this.keys = new ProviderKeys(settings.issuer);
  }

  async verify(token: string | undefined): Promise<Claim> {
    const { issuer, audience } = this.settings;
    if (token === undefined) {
      throw unauthorized(
        `Send an API key, or a token from ${issuer}, as "Authorization: Bearer". ` +
          'The SDKs and the command line take either from GRAPH_OLAP_API_KEY.',
      );
    }
    const { payload } = await jwtVerify(token, this.keys.find, {
      issuer,
      audience,
      algorithms: ALGORITHMS,
      requiredClaims: ['exp'],
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    }).catch((error) => {
      throw error instanceof errors.JOSEError ? unauthorized(this.explain(error)) : error;
    });
    const expiry = new Date(Math.min(Number(payload.exp) * 1000, LAST_TIMESTAMP));
    const username = this.usernameIn(payload);
    return { username, signed_in_with: 'oidc', expires_at: expiry.toISOString() };
  }

  private usernameIn(payload: JWTPayload): string {
    const { usernameClaim } = this.settings;
    const name = payload[usernameClaim];
    if (!isUsername(name)) {
      throw unauthorized(
        `The token's "${usernameClaim}" claim must name its user, in 1 to 255 printable ` +
          'characters. GRAPH_OLAP_OIDC_USERNAME_CLAIM chooses the claim.',
      );
    }
    // Some providers leave this claim out, and some send it as text.
    if (usernameClaim === 'email' && String(payload.email_verified ?? true) !== 'true') {
      throw unauthorized("The token's email address is not verified. Verify it with the provider.");
    }
    return name;
  }

  private explain(error: errors.JOSEError): string {
    const { issuer, audience } = this.settings;
    if (error instanceof errors.JWTExpired) return 'The token has expired. Get a new one.';
    const problem =
      error instanceof errors.JWTClaimValidationFailed
        ? `The token's "${error.claim}" claim is missing or wrong.`
        : 'The token is neither an API key nor a JWT that the provider signed.';
    return `${problem} Get one from ${issuer}, for the audience ${audience}.`;
  }
}
