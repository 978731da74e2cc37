// npx nx serve <service> [<options of graph-olap up>]
import { join } from 'node:path';
import { rspackConfig } from '../build/rspack-config.js';
import { endWithParent } from './end-with-parent.js';
import { prepare, SERVICES, STACK } from './prepare.js';
import { fail, root, SIGNALS } from './run.js';
import { startSeparateStack } from './separate-stack.js';

const [service, ...options] = process.argv.slice(2);
if (!SERVICES.includes(service)) fail(`Name the service to serve: ${SERVICES.join(', ')}.`);

endWithParent();
await prepare(STACK);

const stack = startSeparateStack(['--home', join(root, '.dev', service), ...options]);
for (const signal of SIGNALS) process.on(signal, stack.stop);

// Wrappers are the control plane's children, and it brings them back when it starts.
const toRestart = service === 'graph-wrapper' ? 'control-plane' : service;

const { rspack } = await import('@rspack/core');
/** @type {string | null | undefined} */
let runningBuild;
rspack(rspackConfig(service)).watch({}, (error, stats) => {
  if (error || !stats || stats.hasErrors()) {
    console.error(error ?? stats?.toString('errors-only'));
    return;
  }
  if (runningBuild === undefined) console.log(`Watching the sources of ${service}.`);
  else if (stats.hash !== runningBuild) stack.restart(toRestart);
  runningBuild = stats.hash;
});

process.exit(await stack.exitStatus);
