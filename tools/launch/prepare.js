// Runs before anything is installed, so nothing it imports may come from node_modules.
import { programs } from '../build/rspack-config.js';
import { buildStale } from './build-stale.js';
import { installIfStale } from './install.js';
import { fail } from './run.js';

export const SERVICES = ['control-plane', 'export-worker', 'graph-wrapper', 'schema-cache'];
export const STACK = ['cli', ...SERVICES];

function checkNodeVersion() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    fail(`Graph OLAP needs Node 20.19 or later, and this is ${process.version}. Upgrade Node.`);
  }
}

/**
 * Installs and builds whatever is missing or out of date.
 * @param {string[]} [names] The programs to build; by default, all.
 */
export async function prepare(names = Object.keys(programs)) {
  checkNodeVersion();
  await installIfStale();
  await buildStale(names);
}
