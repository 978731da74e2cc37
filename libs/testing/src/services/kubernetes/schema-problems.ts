import { join } from 'node:path';
import { pythonEnvironment } from '../../python.js';
import { runProgram } from '../../run-program.js';

const REQUIREMENTS = 'libs/testing/src/services/kubernetes/requirements.txt';

/** The oldest version that resizes pods by default, and the newest that has a schema. */
const VERSIONS = ['1.33', '1.37'];

/** What kubernetes-validate says of these objects, a line each; nothing if all are valid. */
export async function schemaProblems(objects: object[]): Promise<string[]> {
  const program = join(await pythonEnvironment(REQUIREMENTS), 'kubernetes-validate');
  const input = [...new Set(objects.map((object) => JSON.stringify(object)))].join('\n---\n');
  const problems = [];
  for (const version of VERSIONS) {
    const args = ['--strict', '--quiet', '-k', version, '-'];
    const { status, stdout, stderr } = await runProgram(program, args, { input });
    if (status !== 0 && !stdout) throw new Error(`kubernetes-validate failed:\n${stderr}`);
    problems.push(...stdout.split('\n').filter(Boolean));
  }
  return problems;
}
