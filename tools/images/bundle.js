import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rspack } from '@rspack/core';
import { rspackConfig } from '../build/rspack-config.js';

const PACKAGE_NAME = /^(@[^/]+\/)?[^/]+/;

/**
 * Builds a program into `<folder>/dist`, and returns the packages that its bundle imports.
 * @param {string} program
 * @param {string} folder
 * @returns {Promise<string[]>}
 */
export function bundle(program, folder) {
  const config = rspackConfig(program);
  const output = { ...config.output, path: join(folder, 'dist', program) };
  return new Promise((resolve, reject) => {
    const compiler = rspack({ ...config, output, devtool: false });
    compiler.run((error, stats) => {
      if (!stats || stats.hasErrors()) {
        return reject(error ?? new Error(stats?.toString('errors-only')));
      }
      const code = stats.compilation
        .getAssets()
        .map(({ name }) => readFileSync(join(output.path, name), 'utf8'))
        .join('\n');
      const imported = [...stats.compilation.modules]
        .filter((module) => module instanceof rspack.ExternalModule)
        // The list also has the imports of code that was left out as unused.
        .filter((module) => code.includes(JSON.stringify(module.userRequest)))
        .flatMap((module) => PACKAGE_NAME.exec(module.userRequest)?.[0] ?? []);
      compiler.close(() => resolve(imported));
    });
  });
}
