// Runs before anything is installed, so nothing it imports may come from node_modules.
import { programs } from '../build/programs.js';
import { buildStale } from './build-stale.js';
import { installIfStale } from './install.js';
import { checkNodeVersion } from './node-version.js';

export const SERVICES = ['control-plane', 'export-worker', 'graph-wrapper', 'schema-cache'];
export const STACK = ['cli', ...SERVICES];

/**
 * Installs and builds whatever is missing or out of date.
 * @param {string[]} [names] The programs to build; by default, all.
 */
export async function prepare(names = Object.keys(programs)) {
  checkNodeVersion();
  await installIfStale();
  await buildStale(names);
}
