import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CopyRspackPlugin } from '@rspack/core';
import { programs } from './programs.js';
import { jsc } from './swc-options.js';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** @param {string} request */
function isNpmPackage(request) {
  return /^[@a-z]/.test(request) && !request.startsWith('@graph-olap/');
}

/** The starts of the names of packages that no program bundles. */
const NEVER_BUNDLED = [
  // Native code, or files that are found at run time.
  ...['@duckdb/', '@ladybugdb/', 'swagger-ui-dist', 'typeorm', 'pg'],
  // Large, and loaded only where they are used.
  ...['@google-cloud/', '@kubernetes/', 'read-excel-file'],
  // Nest asks for these only if a feature that we do not use is on.
  ...['@nestjs/microservices', '@nestjs/websockets', '@fastify/', 'class-transformer'],
];

/** Leaves out the parts of a package that nothing imports, which shortens a start by a fifth. */
const ONLY_WHAT_IS_USED = {
  sideEffects: true,
  usedExports: true,
  innerGraph: true,
  concatenateModules: true,
};

/**
 * Bundles one program into `dist/<name>`. npm packages stay outside, unless it `bundlesPackages`.
 * @param {string} name
 * @returns {import('@rspack/core').Configuration}
 */
export function rspackConfig(name) {
  const program = programs[name];
  if (!program) {
    throw new Error(`Unknown program "${name}". Choose from: ${Object.keys(programs).join(', ')}.`);
  }
  /** @param {string} request */
  const isExternal = (request) =>
    program.bundlesPackages
      ? NEVER_BUNDLED.some((start) => request.startsWith(start))
      : isNpmPackage(request);
  return {
    name,
    context: join(root, program.folder),
    mode: 'none',
    target: 'node20.19',
    devtool: 'source-map',
    entry: Object.fromEntries(
      Object.entries(program.entries).map(([entry, file]) => [entry, `./${file}`]),
    ),
    output: {
      path: join(root, 'dist', name),
      module: true,
      filename: '[name].js',
      library: program.isLibrary ? { type: 'module' } : undefined,
    },
    resolve: {
      tsConfig: join(root, 'tsconfig.base.json'),
      extensionAlias: { '.js': ['.ts', '.js'] },
    },
    optimization: program.bundlesPackages ? ONLY_WHAT_IS_USED : {},
    plugins: program.copies ? [new CopyRspackPlugin({ patterns: program.copies })] : [],
    externalsType: 'module-import',
    externals: [({ request }) => (request && isExternal(request) ? request : undefined)],
    module: {
      // Left to run time, so that a program finds its sibling files in `dist`.
      parser: { javascript: { importMeta: false, url: false, worker: false } },
      rules: [
        { test: /\.ts$/, loader: 'builtin:swc-loader', options: { jsc } },
        // Keeps Google's client out of the wrapper, which uses only other parts of this library.
        { include: join(root, 'libs/storage'), sideEffects: false },
      ],
    },
  };
}
