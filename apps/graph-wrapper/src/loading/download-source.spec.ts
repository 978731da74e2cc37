import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { TemporaryFolder } from '@graph-olap/testing';
import { DownloadSource } from './download-source.js';

/** A million times "a", with its sum from FIPS 180-2. */
const CONTENT = 'a'.repeat(1_000_000);
const FILE = {
  key: 'nodes/Größe + 1&2/part-0.parquet',
  row_count: 1,
  size_bytes: CONTENT.length,
  sha256: 'cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0',
};

const whole = (response) => response.end(CONTENT);
const damaged = (response) => response.end(`b${CONTENT.slice(1)}`);
const dropped = (response) => response.destroy();
const refused = (status) => (response) =>
  response.writeHead(status).end(JSON.stringify({ error: { message: 'Refused.' } }));
const cut = (response) => {
  response.writeHead(200, { 'content-length': CONTENT.length });
  response.write(CONTENT.slice(1), () => response.destroy());
};

const folder = new TemporaryFolder();
let answers = [];
let keys;
let source;
const server = createServer((request, response) => {
  keys.push(new URL(request.url, 'http://127.0.0.1').searchParams.get('key'));
  answers.shift()(response);
});

beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
beforeEach(async () => {
  source = new DownloadSource({
    controlPlaneUrl: `http://127.0.0.1:${server.address().port}`,
    instanceId: 7,
    instanceToken: 'token',
    scratchFolder: folder.path,
  });
  keys = [];
  answers = [(response) => response.end('{}')];
  await source.readManifest('manifest.json');
});
afterEach(() => expect(answers).toEqual([]));
afterAll(() => {
  server.closeAllConnections();
  server.close();
  folder.remove();
});

it('outlasts outages and damage on the way, and frees the disk afterwards', async () => {
  answers = [refused(503), dropped, cut, damaged, whole];
  const { path } = await source.fetch(FILE);
  expect(readFileSync(path, 'utf8') === CONTENT).toBe(true);
  expect(keys.at(-1)).toBe(FILE.key);
  await source.release();
  expect(existsSync(path)).toBe(false);
});

it.each([
  [[damaged, damaged], /damaged: .* does not match its checksum/],
  [[refused(404)], /damaged: .* cannot be read/],
  [[refused(403)], /cannot be downloaded: Refused/],
])('gives up on a file that will not come right (%#)', async (given, message) => {
  answers = [...given];
  await expect(source.fetch(FILE)).rejects.toThrow(message);
});

it('has no manifest where the control plane has none', async () => {
  answers = [refused(404)];
  expect(await source.readManifest('manifest.json')).toBeUndefined();
});

it('ends a download that is under way when it is released', async () => {
  answers = [(response) => response.write('a', () => source.release())];
  await expect(source.fetch(FILE)).rejects.toThrow('aborted');
});
