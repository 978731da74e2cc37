// node e2e/check-graphalytics.js <folder of LDBC Graphalytics' example graphs and answers>
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = resolve(process.argv[2] ?? '');
if (!existsSync(join(folder, 'example-directed.e'))) {
  console.error('Give the folder that holds example-directed.e, its kin and their answers.');
  process.exit(1);
}

const launcher = fileURLToPath(new URL('../tools/launch/test.js', import.meta.url));
const { status } = spawnSync(
  process.execPath,
  [launcher, '--testMatch', '**/graphalytics.data-spec.ts'],
  {
    env: { ...process.env, GRAPHALYTICS_FOLDER: folder },
    stdio: 'inherit',
  },
);
process.exitCode = status ?? 1;
