// The `prepare` script: builds what the npm package holds. Unlike `prepack`, npm also runs it for
// an install from a git URL.
import { resolve } from 'node:path';
import { prepare, STACK } from '../launch/prepare.js';
import { root, run } from '../launch/run.js';

/** npm also runs it after installing a checkout's own packages, where no build is wanted yet. */
function isInstallOfCheckout() {
  const { npm_command = '', npm_config_local_prefix = '', npm_config_global } = process.env;
  const isHere = resolve(npm_config_local_prefix) === resolve(root) && !npm_config_global;
  return isHere && ['ci', 'install'].includes(npm_command);
}

if (!isInstallOfCheckout()) {
  await prepare([...STACK, 'sdk']);
  const tsc = ['node_modules/typescript/bin/tsc', '-p', 'libs/sdk/tsconfig.types.json'];
  process.exitCode = await run(process.execPath, tsc);
}
