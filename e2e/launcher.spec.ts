import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { outputOf, repositoryRoot, TemporaryFolder } from '@graph-olap/testing';

const folder = new TemporaryFolder();
afterAll(() => folder.remove());

it('loads the launcher in a fresh clone, where nothing is installed yet', async () => {
  for (const path of ['package.json', 'tools/launch', 'tools/build']) {
    cpSync(join(repositoryRoot(), path), join(folder.path, path), { recursive: true });
  }
  const script = "import('./tools/launch/prepare.js').then((m) => console.log(typeof m.prepare))";
  const output = await outputOf(process.execPath, ['-e', script], { cwd: folder.path });
  expect(output.trim()).toBe('function');
});
