import { join } from 'node:path';
import { hasPythonFor, outputOf, pythonEnvironment, repositoryRoot } from '@graph-olap/testing';

const SDK = 'libs/sdk-python';
/** The first run also installs the requirements. */
const TIME_LIMIT_MS = 1_200_000;

const test = (await hasPythonFor("The Python SDK's tests")) ? it : it.skip;

test(
  'the Python SDK passes its own tests, against a stack that they start',
  async () => {
    const python = join(await pythonEnvironment(`${SDK}/requirements.txt`), 'python');
    const only = process.env.UPDATE_SDK ? ['tests/test_generated.py'] : [];
    const report = await outputOf(python, ['-m', 'pytest', '--quiet', '--tb=short', ...only], {
      cwd: join(repositoryRoot(), SDK),
    });
    expect(report).toMatch(/\d+ passed/);
  },
  TIME_LIMIT_MS,
);
