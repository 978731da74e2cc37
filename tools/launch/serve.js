// npx nx serve <service> [<options of graph-olap up>]
import { fork } from 'node:child_process';
import { join } from 'node:path';
import { rspackConfig } from '../build/rspack-config.js';
import { endWithParent } from './end-with-parent.js';
import { prepare, SERVICES, STACK } from './prepare.js';
import { exitStatusOf, fail, root } from './run.js';

const [service, ...options] = process.argv.slice(2);
if (!SERVICES.includes(service)) fail(`Name the service to serve: ${SERVICES.join(', ')}.`);

endWithParent();
await prepare(STACK);

const home = join(root, '.dev', service);
const cli = fork(join(root, 'dist', 'cli', 'main.js'), ['up', '--home', home, ...options]);

// Wrappers are the control plane's children, and it brings them back when it starts.
const restart = service === 'graph-wrapper' ? 'control-plane' : service;

const { rspack } = await import('@rspack/core');
/** @type {string | null | undefined} */
let runningBuild;
rspack(rspackConfig(service)).watch({}, (error, stats) => {
  if (error || !stats || stats.hasErrors()) {
    console.error(error ?? stats?.toString('errors-only'));
    return;
  }
  if (runningBuild === undefined) console.log(`Watching the sources of ${service}.`);
  else if (stats.hash !== runningBuild && cli.connected) cli.send({ restart });
  runningBuild = stats.hash;
});

process.exit(await exitStatusOf(cli));
