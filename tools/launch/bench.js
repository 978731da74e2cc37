// npm run bench [-- <options of the benchmark>]
import { join } from 'node:path';
import { prepare } from './prepare.js';
import { callersFolder, root, run } from './run.js';

await prepare();

const args = [join(root, 'dist', 'bench', 'main.js'), ...process.argv.slice(2)];
process.exitCode = await run(process.execPath, args, { cwd: callersFolder() });
