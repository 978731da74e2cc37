// The expected values are what tools/releases/fill-home.js put in.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Api, eventually, repositoryRoot, startStack, TemporaryFolder } from '@graph-olap/testing';
import { parquetReadObjects } from 'hyparquet';
import { recorded, RELEASES, restoreHome } from './releases.js';

const MIGRATIONS = join(repositoryRoot(), 'apps/control-plane/src/database/migrations');
const PLACEHOLDER_KEY = `golap_${'0'.repeat(64)}`;
const KNOWS = 'MATCH (a)-[k:KNOWS]->(b) RETURN a.name, a.born, k.weight, b.id ORDER BY a.id';
const KNOWN = `"rows":[["Zoë","1990-02-28",0.1,2],["O'Brien",null,2.5,9007199254740993]]`;

describe.each(RELEASES)('the home of release %s', (release) => {
  const folder = new TemporaryFolder();
  const home = folder.folder('home');
  const has = (path) => path in recorded(release, 'control-plane.json').paths;
  let stack, ada, ops;

  beforeAll(async () => {
    await restoreHome(release, home);
    // The source files are gone, so every answer comes from what was stored.
    stack = await startStack({ home, dataDir: folder.folder('data'), args: ['--no-demo'] });
    [ada, ops] = ['ada', 'ops'].map((name) => new Api(stack.url).as(name));
  });
  afterAll(async () => {
    await stack?.stop();
    folder.remove();
  });

  it('was made by migrations that have not changed since', () => {
    const { migrations } = recorded(release, 'release.json');
    const today = Object.keys(migrations).map((file) => [
      file,
      createHash('sha256')
        .update(readFileSync(join(MIGRATIONS, file)))
        .digest('hex'),
    ]);
    expect(Object.fromEntries(today)).toEqual(migrations);
  });

  it('has its users, settings, mappings and favorites', async () => {
    expect(await ops.get('/api/users/ada')).toMatchObject({
      email: 'ada@example.com',
      role: 'admin',
    });
    expect(await ops.get('/api/config/concurrency')).toMatchObject({
      per_analyst: 7,
      cluster_total: 21,
    });
    expect(await ops.get('/api/config/lifecycle')).toMatchObject({
      instance: { default_ttl: 'PT9H' },
      result: { default_ttl: 'P30D' },
    });
    expect(await ada.get('/api/mappings')).toMatchObject([
      { id: 1, name: 'people', owner_username: 'ada', current_version: 2 },
    ]);
    const node_definitions = [{ label: 'Person', sql: 'SELECT * FROM people' }];
    expect(await ada.get('/api/mappings/1/versions/1')).toMatchObject({
      node_definitions,
      edge_definitions: [],
    });
    expect(await ada.get('/api/mappings/1/versions/2')).toMatchObject({
      change_description: 'Add who knows whom',
      node_definitions,
      edge_definitions: [{ type: 'KNOWS', from_key: 'a', to_key: 'b' }],
    });
    expect(await ada.get('/api/favorites')).toMatchObject([
      { resource_type: 'snapshot', resource_id: 1 },
      { resource_type: 'mapping', resource_id: 1 },
    ]);
  });

  it('answers from its snapshot, in its old instance and in a new one', async () => {
    expect(await ada.get('/api/snapshots')).toMatchObject([
      { id: 1, status: 'ready', node_counts: { Person: 3 }, edge_counts: { KNOWS: 3 } },
    ]);
    const added = await ada.post('/api/instances', { name: 'new', snapshot_id: 1 });
    expect(added).toMatchObject({ id: 2, ttl: 'PT9H' });
    for (const id of [1, 2]) {
      // The old one may still show the state that it was stored in.
      await eventually(async () => {
        const instance = await ada.settled('instances', id);
        expect(instance).toMatchObject({
          status: 'running',
          skipped_rows: [{ reason: 'missing_endpoint', samples: ['404'] }],
        });
        const { text } = await ada.send('POST', `${instance.instance_url}/query`, { query: KNOWS });
        expect(text).toContain(KNOWN);
      });
    }
  });

  if (has('/api/tenants')) {
    it('has its second tenant, apart from the first', async () => {
      const rita = ada.as('rita');
      expect(await ops.get('/api/tenants/risk')).toMatchObject({ max_instances: 3 });
      expect(await rita.get('/api/mappings')).toMatchObject([{ name: 'accounts' }]);
      expect((await rita.send('GET', '/api/snapshots/1')).status).toBe(404);
      const { id } = await rita.post('/api/instances', { name: 'new', snapshot_id: 2 });
      const instance = await rita.settled('instances', id);
      expect(await rita.rows(instance, 'MATCH (a) RETURN a.id, a.state')).toEqual([[7, 'frozen']]);
    });
  }

  if (has('/api/keys')) {
    it('accepts its API key', async () => {
      const holder = new Api(stack.url, { authorization: `Bearer ${PLACEHOLDER_KEY}` });
      expect(await holder.get('/api/whoami')).toMatchObject({
        username: 'ada',
        signed_in_with: 'api_key',
      });
    });
  }

  if (has('/api/results')) {
    it('has its saved result', async () => {
      const download = await fetch(`${stack.url}/api/results/1/download`, {
        headers: { 'x-username': 'ada' },
      });
      expect(await parquetReadObjects({ file: await download.arrayBuffer() })).toEqual([
        { id: 1n, name: 'Zoë' },
        { id: 2n, name: "O'Brien" },
        { id: 9007199254740993n, name: '李' },
      ]);
    });
  }

  it('deletes its snapshot, and with it the copy of the graph built from it', async () => {
    const copies = () =>
      readdirSync(join(home, 'cache', 'graphs', readdirSync(join(home, 'instances'))[0]));
    const ofFirstSnapshot = expect.stringMatching(/^1_/);
    await eventually(() => expect(copies()).toContainEqual(ofFirstSnapshot));
    for (const id of [1, 2]) await ada.delete(`/api/instances/${id}`);
    await eventually(() => ada.delete('/api/snapshots/1'));
    expect(copies()).not.toContainEqual(ofFirstSnapshot);
  });
});
