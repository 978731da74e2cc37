import { createPublicKey } from 'node:crypto';
import { jest } from '@jest/globals';
import { decodeJwt, generateKeyPair, UnsecuredJWT } from 'jose';
import { AUDIENCE, IdentityProvider } from '../../test/identity-provider.js';
import { TokenVerifier } from './token-verifier.js';

const provider = new IdentityProvider();
beforeAll(() => provider.start());
afterAll(() => provider.stop());

let now;
let verifier;
const verifierWith = (settings) =>
  new TokenVerifier({
    issuer: provider.issuer,
    audience: AUDIENCE,
    usernameClaim: 'sub',
    ...settings,
  });
const refusal = (status, text) => ({ status, message: expect.stringContaining(text) });

beforeEach(() => {
  now = Date.now();
  jest.spyOn(Date, 'now').mockImplementation(() => now);
  provider.isDown = false;
  verifier = verifierWith({});
});
afterEach(() => jest.restoreAllMocks());

it("accepts the provider's tokens, and asks for its keys once", async () => {
  const token = await provider.tokenFor('bob');
  provider.requests.length = 0;
  await Promise.all([verifier.verify(token), verifier.verify(token)]);
  expect(await verifier.verify(token)).toEqual({
    username: 'bob',
    signed_in_with: 'oidc',
    expires_at: new Date((Math.floor(now / 1000) + 3600) * 1000).toISOString(),
  });
  expect(provider.requests).toEqual(['/.well-known/openid-configuration', '/jwks']);
});

const FORGED = 'nor a JWT that the provider signed';
const publicKeyAsSecret = () =>
  Buffer.from(
    createPublicKey({ key: provider.key, format: 'jwk' }).export({ type: 'spki', format: 'pem' }),
  );

it.each([
  ['for another audience', () => provider.tokenFor('bob', 'https://other.example'), '"aud"'],
  ['of another issuer', () => provider.sign({ iss: 'https://other.example' }), '"iss"'],
  ['that has expired', () => provider.expiredTokenFor('bob'), 'has expired'],
  ['that never expires', () => provider.sign({ exp: undefined }), '"exp"'],
  ['that is not valid yet', () => provider.sign({ nbf: now / 1000 + 3000 }), '"nbf"'],
  ['without a name', () => provider.sign({ sub: undefined }), '"sub"'],
  ['with a line end in the name', () => provider.sign({ sub: 'a\r\nb' }), '"sub"'],
  ['with a space after the name', () => provider.sign({ sub: 'ops ' }), '"sub"'],
  [
    "signed with a stranger's key",
    async () => provider.sign({}, { key: (await generateKeyPair('RS256')).privateKey }),
    FORGED,
  ],
  [
    'signed with the public key as a shared secret',
    () => provider.sign({}, { alg: 'HS256', key: publicKeyAsSecret() }),
    FORGED,
  ],
  ['unsigned', async () => new UnsecuredJWT(decodeJwt(await provider.sign({}))).encode(), FORGED],
  ['that is no JWT', () => 'a.b.c', FORGED],
  ['left out', () => undefined, 'GRAPH_OLAP_API_KEY'],
])('refuses a token %s', async (_case, make, text) => {
  await expect(verifier.verify(await make())).rejects.toMatchObject(refusal(401, text));
});

it('takes the name from another claim, but no unverified address', async () => {
  const byEmail = async (claims) =>
    verifierWith({ usernameClaim: 'email' }).verify(await provider.sign(claims));
  const email = 'zoë@example.com';
  expect(await byEmail({ email, email_verified: true })).toMatchObject({ username: email });
  await expect(byEmail({ email, email_verified: false })).rejects.toThrow('not verified');
  await expect(byEmail({ email: [email] })).rejects.toThrow('"email" claim');
});

it('follows a change of key, without asking again for each unknown one', async () => {
  const old = await provider.tokenFor('bob');
  await verifier.verify(old);
  await provider.rotateKey();
  const fresh = await provider.tokenFor('bob');
  now += 6_000;
  provider.requests.length = 0;
  expect(await verifier.verify(fresh)).toMatchObject({ username: 'bob' });
  await expect(verifier.verify(old)).rejects.toMatchObject(refusal(401, FORGED));
  expect(provider.requests).toEqual(['/jwks']);
});

it('rides out a short outage, calls a long one 503, and recovers', async () => {
  const token = await provider.tokenFor('bob');
  await verifier.verify(token);
  provider.isDown = true;
  now += 9 * 60_000;
  expect(await verifier.verify(token)).toMatchObject({ username: 'bob' });
  now += 2 * 60_000;
  await expect(verifier.verify(token)).rejects.toMatchObject(refusal(503, 'was not checked'));
  provider.isDown = false;
  expect(await verifier.verify(token)).toMatchObject({ username: 'bob' });
});

it('takes no keys from a provider that goes by another name', async () => {
  const issuer = `${provider.issuer}/`;
  const verifying = verifierWith({ issuer }).verify(await provider.sign({ iss: issuer }));
  await expect(verifying).rejects.toMatchObject({ status: 503 });
});
