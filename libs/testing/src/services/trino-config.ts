import { createHmac, pbkdf2Sync, randomBytes } from 'node:crypto';
import { join } from 'node:path';
import type { TemporaryFolder } from '../temporary-folder.js';

/** Trino asks for these only on requests that carry `X-Forwarded-Proto: https`. */
export interface TrinoAccount {
  user: string;
  password: string;
  token: string;
}

const USER = 'graph_olap';

/** The account may act as anyone but `boss`, and `outsider` may read no catalog. */
const ACCESS_RULES = {
  catalogs: [{ user: 'outsider', allow: 'none' }, { allow: 'all' }],
  impersonation: [
    { original_user: USER, new_user: 'boss', allow: false },
    { original_user: USER, new_user: '.*' },
  ],
};

function passwordLine(password: string): string {
  const salt = randomBytes(16);
  const hash = pbkdf2Sync(password, salt, 1000, 32, 'sha1');
  return `${USER}:1000:${salt.toString('hex')}:${hash.toString('hex')}\n`;
}

function signedToken(key: Buffer): string {
  const content = [{ alg: 'HS256' }, { sub: USER }]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return `${content}.${createHmac('sha256', key).update(content).digest('base64url')}`;
}

/** Writes the `etc` folder of a server that runs in `folder`. */
export function configureTrino(
  folder: TemporaryFolder,
  installation: string,
  port: number,
): TrinoAccount {
  const write = (name: string, properties: Record<string, unknown>): void => {
    const lines = Object.entries(properties).map(([key, value]) => `${key}=${value}\n`);
    folder.write(`etc/${name}.properties`, lines.join(''));
  };
  const password = `pä:ss ${randomBytes(8).toString('hex')}`;
  const key = randomBytes(32);

  write('config', {
    'node.environment': 'test',
    'node.internal-address': '127.0.0.1',
    'node.bind-ip': '127.0.0.1',
    'discovery.uri': `http://127.0.0.1:${port}`,
    'plugin.dir': join(installation, 'plugin'),
    'web-ui.enabled': false,
    'internal-communication.shared-secret': randomBytes(32).toString('hex'),
    'http-server.http.port': port,
    'http-server.log.enabled': false,
    'http-server.process-forwarded': true,
    'http-server.authentication.type': 'password,jwt',
    'http-server.authentication.allow-insecure-over-http': true,
    'http-server.authentication.jwt.key-file': folder.write('etc/key', key.toString('base64')),
  });
  write('password-authenticator', {
    'password-authenticator.name': 'file',
    'file.password-file': folder.write('etc/passwords', passwordLine(password)),
  });
  write('access-control', {
    'access-control.name': 'file',
    'security.config-file': folder.write('etc/rules.json', JSON.stringify(ACCESS_RULES)),
  });
  write('catalog/tpch', { 'connector.name': 'tpch' });
  write('catalog/memory', { 'connector.name': 'memory', 'memory.max-data-per-node': '512MB' });
  return { user: USER, password, token: signedToken(key) };
}
