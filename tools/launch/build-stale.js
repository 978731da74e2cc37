import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { programs } from '../build/programs.js';
import { fail, root, run } from './run.js';

const SHARED_INPUTS = ['libs', 'tools/build', 'tsconfig.base.json', 'package-lock.json'];

/**
 * Names, sizes and times of change of every file at or below a path.
 * @param {string} path
 * @returns {string[]}
 */
function describeFiles(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || path.endsWith('.spec.ts')) return [];
  if (!stats.isDirectory()) return [`${path} ${stats.size} ${stats.mtimeMs}`];
  return readdirSync(path).flatMap((name) => describeFiles(join(path, name)));
}

/** @param {string} name */
function fingerprintOf(name) {
  const inputs = [programs[name].folder, ...SHARED_INPUTS];
  const files = inputs.flatMap((input) => describeFiles(join(root, input)));
  return createHash('sha256').update(files.join('\n')).digest('hex');
}

/** @param {string} name */
function stampFileOf(name) {
  return join(root, 'dist', name, '.built-from');
}

/**
 * @param {string} name
 * @param {string} fingerprint
 */
function isBuilt(name, fingerprint) {
  const stampFile = stampFileOf(name);
  const entries = Object.keys(programs[name].entries);
  const outputs = entries.map((entry) => join(root, 'dist', name, `${entry}.js`));
  return (
    [stampFile, ...outputs].every(existsSync) && readFileSync(stampFile, 'utf8') === fingerprint
  );
}

/** @param {string[]} names */
export async function buildStale(names) {
  // Taken before the build, so that a file edited during it counts as new next time.
  const stale = names
    .map((name) => ({ name, fingerprint: fingerprintOf(name) }))
    .filter(({ name, fingerprint }) => !isBuilt(name, fingerprint));
  if (stale.length === 0) return;

  const staleNames = stale.map(({ name }) => name);
  console.error(`Building ${staleNames.join(', ')}…`);
  const status = await run(process.execPath, ['tools/build/build.js', ...staleNames]);
  if (status !== 0) fail('The build did not finish.');
  for (const { name, fingerprint } of stale) writeFileSync(stampFileOf(name), fingerprint);
}
