import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import type { TemporaryFolder } from '@graph-olap/testing';
import type { ObjectStore } from '../src/object-store.js';

export const MIB = 1024 * 1024;

export async function holds(store: ObjectStore, key: string, bytes: Buffer): Promise<boolean> {
  const { sizeBytes, content } = await store.open(key);
  return (await buffer(content)).equals(bytes) && sizeBytes === bytes.length;
}

/** What every adapter of the port must do. */
export function behavesAsAStore(currentStore: () => ObjectStore, scratch: TemporaryFolder): void {
  let store: ObjectStore;
  beforeAll(() => void (store = currentStore()));

  it('can be used while it is empty', async () => {
    await expect(store.ping()).resolves.toBeUndefined();
    expect(await store.list('nothing/')).toEqual([]);
  });

  it('reads what was last written, and nothing where nothing was', async () => {
    await store.write('notes/größe.json', 'old');
    await store.write('notes/größe.json', 'nëw');
    expect(await store.read('notes/größe.json')).toBe('nëw');
    expect(await store.read('notes/other.json')).toBeUndefined();
    expect(await store.open('notes/other.json')).toBeUndefined();
    expect(await store.list('notes/')).toEqual([{ key: 'notes/größe.json', sizeBytes: 4 }]);
  });

  it('keeps keys and text as they are', async () => {
    const key = 'odd/顧客 a+b&c=d?e#f%2F/:g';
    await store.write(key, '\uFEFF {"n": 9007199254740993}');
    expect(await store.read(key)).toBe('\uFEFF {"n": 9007199254740993}');
    expect(await store.list('odd/')).toEqual([{ key, sizeBytes: 27 }]);
    expect(await store.deletePrefix('odd/')).toEqual({ files: 1, bytes: 27 });
    expect(await store.read(key)).toBeUndefined();
  });

  it.each([0, 3, MIB, 2 * MIB, 2 * MIB + 1])('takes in a file of %i bytes', async (size) => {
    const bytes = randomBytes(size);
    const file = scratch.write('scratch/part', bytes);
    await store.moveIn('moved/part', file);
    expect(existsSync(file)).toBe(false);
    expect(await holds(store, 'moved/part', bytes)).toBe(true);
  });

  it('leaves one whole text when several are written at once', async () => {
    const texts = ['a', 'b', 'c'].map((letter) => letter.repeat(50_000));
    await Promise.all(texts.map((text) => store.write('contested/text', text)));
    expect(texts).toContain(await store.read('contested/text'));
  });

  it('deletes snapshot 1 and not snapshot 12', async () => {
    for (const key of ['s/1/a', 's/1/deep/b', 's/12/a']) await store.write(key, 'xy');
    expect(await store.deletePrefix('s/1/')).toEqual({ files: 2, bytes: 4 });
    expect(await store.deletePrefix('s/1/')).toEqual({ files: 0, bytes: 0 });
    expect(await store.list('s/')).toEqual([{ key: 's/12/a', sizeBytes: 2 }]);
    await expect(store.deletePrefix('s/1')).rejects.toThrow('must end in a slash');
  });

  it('refuses a key outside itself', async () => {
    await expect(store.write('../outside', 'x')).rejects.toThrow('leaves the store');
    await expect(store.open('/outside')).rejects.toThrow('leaves the store');
    await expect(store.deletePrefix('s/../')).rejects.toThrow('leaves the store');
    await expect(store.deletePrefix('/')).rejects.toThrow('leaves the store');
  });
}
