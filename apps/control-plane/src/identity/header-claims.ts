import { isUtf8 } from 'node:buffer';
import { requireSecret } from '@graph-olap/service-kit';
import type { Request } from 'express';
import { isUsername, unauthorized } from './claim.js';
import type { Claim } from './claim.js';

const USERNAME_HEADER = 'x-username';
const PROXY_SECRET_HEADER = 'x-proxy-secret';

export function bearerOf(request: Request): string | undefined {
  return /^Bearer +(.+)$/i.exec(request.header('authorization') ?? '')?.[1];
}

export function localClaim(request: Request, aliases: string[]): Claim {
  const name = [USERNAME_HEADER, ...aliases].map((header) => request.header(header)).find(Boolean);
  return { username: usernameIn(name), signed_in_with: 'local', expires_at: null };
}

/** A proxy vouches for the one header that it sets, and passes others on as the client sent them. */
export function proxyClaim(request: Request, proxySecret: string): Claim {
  requireSecret(request, PROXY_SECRET_HEADER, proxySecret);
  const [name, ...others] = request.headersDistinct[USERNAME_HEADER] ?? [];
  if (others.length > 0) {
    throw unauthorized(
      "X-Username came more than once. The proxy must replace the client's header, not add to it.",
    );
  }
  return { username: usernameIn(name), signed_in_with: 'proxy', expires_at: null };
}

function usernameIn(header = ''): string {
  // Node reads header bytes as Latin-1, while most clients send UTF-8.
  const bytes = Buffer.from(header, 'latin1');
  const name = isUtf8(bytes) ? bytes.toString('utf8') : header;
  if (isUsername(name)) return name;
  throw unauthorized(
    'Say who you are in the X-Username header, in 1 to 255 printable characters, ' +
      'or send an API key as a Bearer token.',
  );
}
