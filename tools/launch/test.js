// npm test [-- <options of Jest>]
import { prepare } from './prepare.js';
import { run } from './run.js';

await prepare();

const jest = ['--experimental-vm-modules', '--no-warnings', 'node_modules/jest/bin/jest.js'];
process.exitCode = await run(process.execPath, [...jest, ...process.argv.slice(2)]);
