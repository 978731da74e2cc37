// npm run chaos [-- <options of the fault harness>]
import { join } from 'node:path';
import { prepare, SERVICES } from './prepare.js';
import { root, run } from './run.js';

await prepare(['chaos', ...SERVICES]);

const args = [join(root, 'dist', 'chaos', 'main.js'), ...process.argv.slice(2)];
process.exitCode = await run(process.execPath, args);
