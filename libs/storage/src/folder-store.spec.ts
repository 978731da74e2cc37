import { statSync } from 'node:fs';
import { TemporaryFolder } from '@graph-olap/testing';
import { behavesAsAStore } from '../test/store-suite.js';
import { sha256OfFile } from './checksum.js';
import { FolderStore } from './folder-store.js';

const folder = new TemporaryFolder();
const store = new FolderStore(folder.folder('store'));
afterAll(() => folder.remove());

behavesAsAStore(() => store, folder);

it('takes a file in and hands it out without a copy', async () => {
  const file = folder.write('scratch/abc', 'abc');
  const { ino } = statSync(file);
  await store.moveIn('moved/abc', file);
  const stored = await store.localPathOf('moved/abc');
  expect(statSync(stored).ino).toBe(ino);
  // The first example of FIPS 180-2.
  expect(await sha256OfFile(stored)).toBe(
    'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad',
  );
});
