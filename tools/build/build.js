// Usage: node tools/build/build.js [program...]   (no names: every program)
import { rspack } from '@rspack/core';
import { programs } from './programs.js';
import { rspackConfig } from './rspack-config.js';

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(programs);

rspack(names.map(rspackConfig), (error, stats) => {
  if (error || stats?.hasErrors()) {
    console.error(error ?? stats?.toString('errors-only'));
    process.exitCode = 1;
  }
});
