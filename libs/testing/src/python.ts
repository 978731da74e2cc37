import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { preparedFolder } from './prepared-folder.js';
import { repositoryRoot } from './repository.js';
import { outputOf, runProgram } from './run-program.js';

/** The `bin` folder of a virtual environment with these requirements, made on first use. */
export async function pythonEnvironment(requirementsFile: string): Promise<string> {
  const requirements = join(repositoryRoot(), requirementsFile);
  const digest = createHash('sha256').update(readFileSync(requirements)).digest('hex');
  const folder = await preparedFolder(join('python', digest.slice(0, 12)), async (empty) => {
    await outputOf('python3', ['-m', 'venv', empty]);
    // Compiling every module takes longer than the install, and most are never imported.
    const options = ['--quiet', '--disable-pip-version-check', '--no-compile'];
    const install = ['install', ...options, '-r', requirements];
    await outputOf(join(empty, 'bin', 'python'), ['-m', 'pip', ...install]);
  });
  return join(folder, 'bin');
}

/**
 * Whether `pythonEnvironment` can work here. If not, says that `tests` are left out; but with CI
 * set it throws, since nothing may be left out there.
 */
export async function hasPythonFor(tests: string): Promise<boolean> {
  const probe = 'import sys, ensurepip, venv; sys.exit(sys.version_info < (3, 11))';
  const finished = await runProgram('python3', ['-c', probe]).catch(() => undefined);
  if (finished?.status === 0) return true;
  const need = 'python3, version 3.11 or later with venv, is not on the PATH';
  if (process.env.CI) throw new Error(`${tests} cannot run: ${need}.`);
  process.stderr.write(`${tests} were LEFT OUT: ${need}.\n`);
  return false;
}
