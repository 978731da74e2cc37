// npm start [-- <options of graph-olap up>]
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { endWithParent } from './end-with-parent.js';
import { prepare, STACK } from './prepare.js';
import { callersFolder, root } from './run.js';

if (process.env.npm_lifecycle_event === 'start') endWithParent();
await prepare(STACK);

// Loaded into this process rather than spawned, so that every signal reaches the CLI itself.
const cli = join(root, 'dist', 'cli', 'main.js');
process.chdir(callersFolder());
process.argv.splice(1, 1, cli, 'up');
await import(pathToFileURL(cli).href);
