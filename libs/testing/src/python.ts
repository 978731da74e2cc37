import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from './stack.js';

/** The `bin` folder of a virtual environment with these requirements, made on first use. */
export function pythonEnvironment(requirementsFile: string): string {
  const requirements = join(repositoryRoot(), requirementsFile);
  const digest = createHash('sha256').update(readFileSync(requirements)).digest('hex');
  const folder = join(repositoryRoot(), '.dev', 'python', digest.slice(0, 12));
  const [bin, finished] = [join(folder, 'bin'), join(folder, 'finished')];
  if (!existsSync(finished)) {
    execFileSync('python3', ['-m', 'venv', '--clear', folder], { stdio: 'inherit' });
    const install = ['install', '--quiet', '--disable-pip-version-check', '-r', requirements];
    execFileSync(join(bin, 'python'), ['-m', 'pip', ...install], { stdio: 'inherit' });
    writeFileSync(finished, '');
  }
  return bin;
}
