import { existsSync, readFileSync } from 'node:fs';
import { TemporaryFolder } from '@graph-olap/testing';
import { sha256OfFile } from './checksum.js';
import { FolderStore } from './folder-store.js';

const folder = new TemporaryFolder();
const store = new FolderStore(folder.folder('store'));
afterAll(() => folder.remove());

it('reads what was last written, and nothing where nothing was', async () => {
  await store.write('notes/größe.json', 'old');
  await store.write('notes/größe.json', 'new');
  expect(await store.read('notes/größe.json')).toBe('new');
  expect(await store.read('notes/other.json')).toBeUndefined();
  expect(await store.list('notes/')).toEqual([{ key: 'notes/größe.json', sizeBytes: 3 }]);
});

it('takes a finished file in', async () => {
  const file = folder.write('scratch/part', 'abc');
  await store.moveIn('moved/part', file);
  const stored = await store.localPathOf('moved/part');
  expect([existsSync(file), readFileSync(stored, 'utf8')]).toEqual([false, 'abc']);
  // The first example of FIPS 180-2.
  expect(await sha256OfFile(stored)).toBe(
    'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad',
  );
});

it('deletes snapshot 1 and not snapshot 12', async () => {
  for (const key of ['s/1/a', 's/1/deep/b', 's/12/a']) await store.write(key, 'xy');
  expect(await store.deletePrefix('s/1/')).toEqual({ files: 2, bytes: 4 });
  expect(await store.deletePrefix('s/1/')).toEqual({ files: 0, bytes: 0 });
  expect(await store.list('s/')).toEqual([{ key: 's/12/a', sizeBytes: 2 }]);
  await expect(store.deletePrefix('s/1')).rejects.toThrow('must end in a slash');
});

it('refuses a key outside its folder', async () => {
  await expect(store.write('../outside', 'x')).rejects.toThrow('leaves the store');
  await expect(store.deletePrefix('s/../')).rejects.toThrow('leaves the store');
});
