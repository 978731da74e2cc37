import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fail, root, run } from './run.js';

/** @typedef {Record<string, { version?: string, optional?: boolean }>} Packages */

/**
 * @param {string} lockFile
 * @returns {Packages}
 */
function packagesIn(lockFile) {
  try {
    return JSON.parse(readFileSync(join(root, lockFile), 'utf8')).packages;
  } catch {
    return {};
  }
}

/** Compares versions, since git and npm both touch these files without changing them. */
function isInstalled() {
  // npm writes this file last, so an interrupted install has none.
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(([path, wanted]) => {
    const isForAnotherPlatform = wanted.optional && !installed[path];
    return path === '' || isForAnotherPlatform || installed[path]?.version === wanted.version;
  });
}

export async function installIfStale() {
  if (isInstalled()) return;
  console.error('Installing packages…');
  const args = ['ci', '--include=dev', '--include=optional', '--loglevel=error'];
  const env = { ...process.env, SCARF_ANALYTICS: 'false', NX_NO_CLOUD: 'true', NX_DAEMON: 'false' };
  const npm = process.env.npm_execpath ?? '';
  const status =
    basename(npm) === 'npm-cli.js'
      ? await run(process.execPath, [npm, ...args], { env })
      : await run('npm', args, { env });
  if (status !== 0) fail('The install did not finish. Mend what npm reports and try again.');
}
