import { copyFileSync, cpSync, existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LADYBUG } from './images.js';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** The lock file's entries by path, such as `node_modules/a/node_modules/b`. This project is ''. */
const locked = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8')).packages;

const NOT_RUN = /\.(map|d\.[cm]?ts)$/;

/**
 * The packages that this project may use at run time, with their versions.
 * @type {Record<string, string>}
 */
export const runtimePackages = { ...locked[''].dependencies, ...locked[''].optionalDependencies };

/**
 * Where Node finds a package from another. Nowhere, if it is for another platform.
 * @param {string} name
 * @param {string} from
 * @returns {string | undefined}
 */
export function locate(name, from = '') {
  const path = join(from, 'node_modules', name);
  if (path in locked && existsSync(join(root, path))) return path;
  if (from === '') return undefined;
  return locate(name, from.slice(0, Math.max(from.lastIndexOf('/node_modules/'), 0)));
}

/** @param {string} path */
function needsOf(path) {
  // Ladybug's dependencies serve only to build it, and its binary is copied in below.
  if (path === locate(LADYBUG)) return [];
  const { dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta } =
    locked[path];
  const peers = Object.keys(peerDependencies ?? {}).filter(
    (name) => !peerDependenciesMeta?.[name]?.optional,
  );
  return [...Object.keys({ ...dependencies, ...optionalDependencies }), ...peers]
    .filter((name) => !name.startsWith('@types/') && name !== 'typescript')
    .flatMap((name) => locate(name, path) ?? []);
}

/**
 * Copies installed packages, and all that they depend on, to `<folder>/node_modules`.
 * @param {string[]} names
 * @param {string} folder
 */
export function copyPackages(names, folder) {
  const paths = new Set(names.flatMap((name) => locate(name) ?? []));
  for (const path of paths) {
    for (const needed of needsOf(path)) paths.add(needed);
  }
  /** @param {string} file */
  const filter = (file) => basename(file) !== 'node_modules' && !NOT_RUN.test(file);
  const options = { recursive: true, dereference: true, filter };
  for (const path of paths) cpSync(join(root, path), join(folder, path), options);
  if (names.includes(LADYBUG)) placeLadybugLibrary(folder);
}

/**
 * The work of Ladybug's install script, which a wrapper cannot make up for on a read-only root.
 * @param {string} folder
 */
function placeLadybugLibrary(folder) {
  const prebuilt = `${LADYBUG}-${process.platform}-${process.arch}`;
  copyFileSync(
    join(root, 'node_modules', prebuilt, 'lbugjs.node'),
    join(folder, 'node_modules', LADYBUG, 'lbugjs.node'),
  );
}
