import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { Environment } from '@graph-olap/service-kit';
import { startStorageEmulator, TemporaryFolder } from '@graph-olap/testing';
import { FaultyProxy } from '../../test/faulty-proxy.js';
import { behavesAsAStore, holds, MIB } from '../../test/store-suite.js';
import { createStore } from '../create-store.js';

const folder = new TemporaryFolder();
const BYTES = randomBytes(2 * MIB + 5);
const CHUNKS = ['bytes 0-1048575/*', 'bytes 1048576-2097151/*', 'bytes 2097152-2097156/2097157'];
const [FIRST, SECOND, LAST] = CHUNKS.map((range) => `chunk ${range}`);
let emulator;
let proxy;
let proxyUrl;
/** Through the proxy, and straight to the emulator. */
let store;
let direct;

function storeWith(settings = {}) {
  const variables = {
    ...emulator.env,
    GRAPH_OLAP_GCS_ENDPOINT: proxyUrl,
    GRAPH_OLAP_GCS_PREFIX: 'team/a',
    GRAPH_OLAP_GCS_CHUNK_MB: '1',
  };
  return createStore(new Environment({ ...variables, ...settings }));
}

const moveIn = (key, into = store) => into.moveIn(key, folder.write('part', BYTES));

beforeAll(async () => {
  emulator = await startStorageEmulator();
  // Google's client reads the stand-in metadata server's address from the process.
  Object.assign(process.env, emulator.env);
  proxy = new FaultyProxy(emulator.url);
  proxyUrl = await proxy.listen();
  store = storeWith();
  direct = storeWith({ GRAPH_OLAP_GCS_ENDPOINT: emulator.url });
}, 1_200_000);

afterEach(() => {
  proxy.requests = [];
  expect(proxy.pending.splice(0)).toEqual([]);
});

afterAll(async () => {
  folder.remove();
  proxy?.close();
  await emulator?.stop();
});

describe('as a store', () => behavesAsAStore(() => direct, folder));

describe('an upload', () => {
  it('goes in chunks, to a name under the prefix', async () => {
    await moveIn('up/plain');
    expect(proxy.seen('chunk')).toEqual([FIRST, SECOND, LAST]);
    const name = encodeURIComponent('team/a/up/plain');
    const stored = await fetch(`${emulator.url}/storage/v1/b/${emulator.bucket}/o/${name}`);
    expect(await stored.json()).toMatchObject({ size: '2097157' });
  });

  it.each([503, 429, 'drop'])('resumes at the chunk that met %s', async (fault) => {
    proxy.inject(SECOND, fault);
    await moveIn(`up/${fault}`);
    expect(proxy.seen('start')).toHaveLength(1);
    expect(proxy.seen('chunk')).toEqual([FIRST, SECOND, SECOND, LAST]);
    expect(await holds(direct, `up/${fault}`, BYTES)).toBe(true);
  });

  it('does not repeat a chunk that had landed', async () => {
    proxy.inject(SECOND, 'lose the answer');
    await moveIn('up/chunk-landed');
    expect(proxy.seen('chunk')).toEqual([FIRST, SECOND, LAST]);
    expect(await holds(direct, 'up/chunk-landed', BYTES)).toBe(true);
  });

  it('is not repeated if it had landed', async () => {
    proxy.inject(LAST, 'lose the answer');
    await moveIn('up/landed');
    expect(proxy.seen('chunk')).toEqual([FIRST, SECOND, LAST]);
    expect(await holds(direct, 'up/landed', BYTES)).toBe(true);
  });

  it('takes a failed precondition for success if its own content got there first', async () => {
    proxy.inject('chunk', () => direct.write('up/overtaken', 'same'));
    await store.write('up/overtaken', 'same');
    expect(proxy.requests).toEqual(['metadata', 'start', 'chunk bytes 0-*/*', 'metadata']);
  });

  it('replaces only the generation that it has seen', async () => {
    await direct.write('up/raced', 'first');
    proxy.inject('chunk', () => direct.write('up/raced', 'second'));
    await store.write('up/raced', 'third');
    expect(proxy.seen('start')).toHaveLength(2);
    expect(await direct.read('up/raced')).toBe('third');
  });

  it('starts afresh when its session has ended', async () => {
    proxy.inject('start', 502, 'drop');
    proxy.inject(SECOND, 410);
    await moveIn('up/expired');
    expect(proxy.seen('chunk')).toEqual([FIRST, SECOND, FIRST, SECOND, LAST]);
    expect(await holds(direct, 'up/expired', BYTES)).toBe(true);
  });

  it('outlasts a fault in the question of how far it had come', async () => {
    proxy.inject(SECOND, 503);
    proxy.inject('status', 503, 'drop');
    await moveIn('up/status');
    expect(await holds(direct, 'up/status', BYTES)).toBe(true);
  });

  it('never shows damaged text, and sends it again', async () => {
    await direct.write('up/text', 'old');
    let between;
    proxy.inject('chunk', 'damage the request', async () => {
      between = await direct.read('up/text');
    });
    await store.write('up/text', 'new');
    expect([between, await direct.read('up/text')]).toEqual(['old', 'new']);
  });

  it('is sent again if a chunk was damaged', async () => {
    proxy.inject(SECOND, 'damage the request');
    await moveIn('up/damaged');
    expect(await holds(direct, 'up/damaged', BYTES)).toBe(true);
  });

  it('keeps the file when it gives up, and does not tell its session', async () => {
    proxy.inject('chunk', 'drop', 'drop');
    const error = await moveIn('up/lost', storeWith({ GRAPH_OLAP_GCS_TRIES: '2' })).catch((e) => e);
    expect(error.message).toContain('Cannot write gs://graph-olap-test/team/a/up/lost');
    expect(error.message).not.toMatch(/upload_id=\w/);
    expect(existsSync(`${folder.path}/part`)).toBe(true);
    expect(await direct.open('up/lost')).toBeUndefined();
  });
});

describe('a download', () => {
  beforeAll(() => Promise.all([moveIn('down/file', direct), direct.write('down/text', 'whole')]));
  const impatient = () => storeWith({ GRAPH_OLAP_GCS_TIMEOUT_SECONDS: '2' });

  it.each([503, 'drop', 'cut the answer', 'stall the answer'])(
    'goes on from the range that met %s',
    async (fault) => {
      proxy.inject('download bytes=1048576-', fault);
      expect(await holds(impatient(), 'down/file', BYTES)).toBe(true);
      expect(proxy.seen('download')).toEqual(proxy.seen('download').sort());
    },
  );

  it('reads text again that came damaged or cut short', async () => {
    proxy.inject('download', 'damage the answer', 'cut the answer', 500);
    expect(await impatient().read('down/text')).toBe('whole');
  });

  it('fails, and mixes nothing, if the object is replaced meanwhile', async () => {
    await moveIn('down/replaced', direct);
    proxy.inject('download bytes=1048576-', () =>
      direct.write('down/replaced', 'x'.repeat(3 * MIB)),
    );
    const { content } = await store.open('down/replaced');
    await expect(buffer(content)).rejects.toThrow('HTTP 404');
  });
});

it('lists and deletes more than a page, through faults', async () => {
  const keys = Array.from({ length: 1003 }, (_, n) => `many/${String(n).padStart(4, '0')}`);
  for (const key of [...keys, 'many-more/a']) {
    const query = `uploadType=media&name=team/a/${key}`;
    const url = `${emulator.url}/upload/storage/v1/b/${emulator.bucket}/o?${query}`;
    await (await fetch(url, { method: 'POST', body: 'xy' })).text();
  }
  proxy.inject('list', async () => {}, 503, 'drop');
  expect((await store.list('many/')).map(({ key }) => key)).toEqual(keys);
  expect(proxy.seen('list')).toHaveLength(4);

  proxy.inject('delete', 429, 'lose the answer', 'drop');
  expect(await store.deletePrefix('many/')).toEqual({ files: 1003, bytes: 2006 });
  expect(await direct.list('many/')).toEqual([]);
  expect(await direct.read('many-more/a')).toBe('xy');
});

it.each([
  ['start', () => store.write('denied', 'x')],
  ['download', () => store.read('denied')],
  ['list', () => store.ping()],
])('names the role when a %s is forbidden, and does not try again', async (on, call) => {
  proxy.inject(on, 403);
  await expect(call()).rejects.toThrow(/HTTP 403.*roles\/storage.objectUser/s);
  expect(proxy.seen(on)).toHaveLength(1);
});

it('says that the bucket does not exist', async () => {
  const lost = storeWith({ GRAPH_OLAP_GCS_BUCKET: 'no-such-bucket' });
  await expect(lost.ping()).rejects.toThrow(/gs:\/\/no-such-bucket.*GRAPH_OLAP_GCS_BUCKET/s);
});
