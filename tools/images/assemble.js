// Usage: node tools/images/assemble.js <image> <new folder>
// Makes what an image holds under /app: its programs' bundles, and only the packages they need.
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { bundle } from './bundle.js';
import { images, LADYBUG } from './images.js';
import { copyPackages, locate, runtimePackages } from './packages.js';

/**
 * @param {string} problem
 * @returns {never}
 */
function refuse(problem) {
  console.error(problem);
  process.exit(1);
}

const [name, target] = process.argv.slice(2);
if (!Object.hasOwn(images, name) || !target) {
  refuse(`Name an image and a new folder. The images: ${Object.keys(images).join(', ')}.`);
}
const folder = resolve(target);
if (existsSync(folder)) refuse(`${folder} exists. Name a new folder.`);

const { programs, engines = [], packages: unimported = [] } = images[name];
const installedEngines = engines.filter((engine) => locate(engine));
if (engines.length > 0 && installedEngines.length === 0) {
  refuse(`${name} needs ${engines.join(' or ')}, which npm did not install on ${process.arch}.`);
}

const imported = await Promise.all(programs.map((program) => bundle(program, folder)));
// A bundle also names Node's own modules, and packages for features of Nest that are not used.
const needed = imported.flat().filter((used) => used in runtimePackages && used !== LADYBUG);
const packages = [...new Set([...needed, ...unimported, ...installedEngines])].sort();
copyPackages(packages, folder);

const dependencies = Object.fromEntries(packages.map((used) => [used, runtimePackages[used]]));
const manifest = { name: `graph-olap-${name}`, private: true, type: 'module', dependencies };
await writeFile(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
