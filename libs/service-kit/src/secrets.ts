import { isIPv4 } from 'node:net';
import { readHttpSettings, StartupError } from './settings.js';
import type { Environment } from './settings.js';

const MIN_SECRET_LENGTH = 32;

/** Takes an IPv6 address with or without a URL's brackets. */
export function isLoopback(host: string): boolean {
  return isIPv4(host) ? host.startsWith('127.') : ['localhost', '::1', '[::1]'].includes(host);
}

/** A header cannot carry the line end that a secret made from a file often has. */
export function readStrongSecret(environment: Environment, name: string, when: string): string {
  const secret = environment.text(name);
  if (secret.length >= MIN_SECRET_LENGTH && /^[\x21-\x7e]+$/.test(secret)) return secret;
  throw new StartupError(
    `${when}, GRAPH_OLAP_${name} must be at least ${MIN_SECRET_LENGTH} ASCII characters, ` +
      'with no space or line end. Make one with `openssl rand -hex 32`.',
  );
}

/** The secret that guards a service. Beyond loopback, one that can be guessed is as bad as none. */
export function readServiceSecret(environment: Environment, name: string): string {
  const { host } = readHttpSettings(environment);
  if (isLoopback(host)) return environment.text(name);
  return readStrongSecret(environment, name, `To listen on ${host}`);
}
