import { INSTANCE_TOKEN_HEADER } from '@graph-olap/contracts';
import { Api, eventually } from '@graph-olap/testing';
import { usePlatform } from '../../test/platform.js';

const platform = usePlatform();
let own;
let other;

function ask({ id, token }, key) {
  const wrapper = new Api(platform.alice.url, { [INSTANCE_TOKEN_HEADER]: token });
  const query = new URLSearchParams({ key });
  return wrapper.send('GET', `/api/internal/instances/${id}/snapshot-file?${query}`);
}

/** An instance of a new snapshot, with all that its wrapper would know. */
async function newWrapper() {
  const { id: snapshot_id } = await platform.readySnapshot();
  const { id } = await platform.alice.post('/api/instances', { name: 'i', snapshot_id });
  const token = await eventually(() => platform.runtime.specOf(id).token);
  const wrapper = new Api(platform.alice.url, { [INSTANCE_TOKEN_HEADER]: token });
  const { assignment } = await wrapper.get(`/api/internal/instances/${id}/assignment?wait=25`);
  const manifestKey = assignment.manifest_key;
  const manifest = JSON.parse((await ask({ id, token }, manifestKey)).text);
  const fileKey = manifest.tables[0].files[0].key;
  const prefix = manifestKey.replace('manifest.json', '');
  return { id, token, snapshot_id, manifest, manifestKey, fileKey, prefix };
}

beforeAll(async () => {
  own = await newWrapper();
  other = await newWrapper();
  platform.folder.write(`home/store/${own.prefix}unlisted.parquet`, 'rows');
});

it('gives a wrapper its manifest, and the files that it lists', async () => {
  expect(own.manifest.snapshot_id).toBe(own.snapshot_id);
  const { status, headers, text } = await ask(own, own.fileKey);
  expect([status, headers.get('content-length'), text]).toEqual([200, '4', 'rows']);
});

it.each([
  ["another snapshot's manifest", () => other.manifestKey],
  ["another snapshot's file", () => other.fileKey],
  ['a path with ..', () => `${own.prefix}../${other.snapshot_id}/manifest.json`],
  ['a file that its manifest does not list', () => `${own.prefix}unlisted.parquet`],
  ['its own folder', () => own.prefix],
])('refuses %s', async (_, key) => {
  const { status, body } = await ask(own, key());
  expect([status, body.error.code]).toEqual([403, 'PERMISSION_DENIED']);
});

it("refuses another instance's token, a user, and a request without a key", async () => {
  expect((await ask({ id: own.id, token: other.token }, own.fileKey)).status).toBe(401);
  const path = `/api/internal/instances/${own.id}/snapshot-file?key=${own.manifestKey}`;
  expect((await platform.ops.send('GET', path)).status).toBe(401);
  expect((await ask(own, '')).status).toBe(400);
});

it('refuses the token of an instance that has been deleted', async () => {
  const ended = await newWrapper();
  await platform.alice.delete(`/api/instances/${ended.id}`);
  expect((await ask(ended, ended.fileKey)).status).toBe(404);
});
