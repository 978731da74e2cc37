import { existsSync } from 'node:fs';
import { names, PEOPLE, usePlatform } from '../../test/platform.js';

const platform = usePlatform();
beforeEach(() => platform.reset());

const create = (changes = {}, api = platform.alice) =>
  api.post('/api/mappings', { ...PEOPLE, ...changes });
const refusalOf = (changes) =>
  platform.alice.refusal('POST', '/api/mappings', { ...PEOPLE, ...changes });
const COMPANY = { label: 'Company', sql: `SELECT 'acme' AS code` };

describe('creating', () => {
  it('infers keys, properties and types', async () => {
    const { status, body } = await platform.alice.send('POST', '/api/mappings', PEOPLE);
    expect(status).toBe(201);
    expect(body.data).toEqual({
      id: expect.any(Number),
      owner_username: 'alice',
      name: 'people',
      description: null,
      current_version: 1,
      created_at: platform.clock.now(),
      updated_at: platform.clock.now(),
      ttl: null,
      inactivity_timeout: 'P30D',
      expires_at: null,
      change_description: null,
      version_created_at: platform.clock.now(),
      version_created_by: 'alice',
      node_count: 1,
      edge_type_count: 1,
      snapshot_count: 0,
      on_invalid_rows: 'skip',
      on_duplicate_key: 'fail',
      warnings: [],
      node_definitions: [
        {
          ...PEOPLE.node_definitions[0],
          primary_key: { name: 'id', type: 'INT64' },
          properties: [{ name: 'name', type: 'STRING' }],
        },
      ],
      edge_definitions: [
        {
          ...PEOPLE.edge_definitions[0],
          from_key: 'a',
          to_key: 'b',
          properties: [{ name: 'since', type: 'INT64' }],
        },
      ],
    });
  });

  it('reports every faulty definition at once, and stores nothing', async () => {
    const error = await refusalOf({
      node_definitions: [
        { label: 'Person', sql: 'SELECT id FROM people' },
        { label: 'Typo', sql: 'SELECT id FROM people WHERE WHERE' },
        { label: 'Lost', sql: 'SELECT id FROM people', properties: [{ name: 'age' }] },
      ],
      edge_definitions: [{ ...PEOPLE.edge_definitions[0], to_node: 'Nobody' }],
    });
    expect(error).toMatchObject({ status: 400, code: 'VALIDATION_FAILED' });
    expect(error.details.errors).toMatchObject([
      { field: 'node_definitions[1].sql', definition: 'Typo', position: 29 },
      { field: 'node_definitions[2].properties[0]', definition: 'Lost' },
      { field: 'edge_definitions[0].to_node', definition: 'KNOWS' },
    ]);
    expect(error.message).toContain("Node 'Lost': column 'age' not found");
    expect(error.details.node_results.map(({ valid }) => valid)).toEqual([true, false, false]);
    expect(await platform.alice.get('/api/mappings')).toEqual([]);
  });

  it('warns of decimals that lose digits', async () => {
    const sql = 'SELECT id, 1.25::DECIMAL(30, 2) AS price FROM people';
    const { warnings } = await create({ node_definitions: [{ label: 'Person', sql }] });
    expect(warnings).toEqual([expect.stringContaining("Node 'Person': column 'price'")]);
  });

  it('refuses SQL over the length limit, naming the setting', async () => {
    const sql = `SELECT 1 AS id --${'x'.repeat(100_000)}`;
    const { message } = await refusalOf({ node_definitions: [{ label: 'Person', sql }] });
    expect(message).toContain('GRAPH_OLAP_MAX_SQL_CHARACTERS');
  });

  it('makes one mapping of simultaneous repeats of an Idempotency-Key', async () => {
    const api = platform.alice.with({ 'idempotency-key': 'k1' });
    const repeats = await Promise.all([1, 2, 3, 4].map(() => create({}, api)));
    expect(new Set(repeats.map(({ id }) => id)).size).toBe(1);
    expect(await api.get('/api/mappings')).toHaveLength(1);

    const other = await api.refusal('POST', '/api/mappings', { ...PEOPLE, name: 'other' });
    expect(other.message).toContain('already used for a different request');
    const bobs = await create({}, platform.bob.with({ 'idempotency-key': 'k1' }));
    expect(bobs.id).not.toBe(repeats[0].id);
  });
});

describe('versions', () => {
  const change = (id, changes) =>
    platform.alice.put(`/api/mappings/${id}`, { change_description: 'why', ...changes });

  it('makes a version only of definitions, and leaves the old one as it was', async () => {
    const first = await create();
    expect((await change(first.id, { name: 'renamed' })).current_version).toBe(1);
    const second = await change(first.id, { edge_definitions: [] });
    expect(second).toMatchObject({
      name: 'renamed',
      current_version: 2,
      edge_definitions: [],
      node_definitions: first.node_definitions,
    });
    expect(await platform.alice.get(`/api/mappings/${first.id}/versions`)).toMatchObject([
      { version: 2, change_description: 'why' },
      { version: 1, change_description: null, edge_definitions: first.edge_definitions },
    ]);
    expect(
      await platform.alice.refusal('GET', `/api/mappings/${first.id}/versions/3`),
    ).toMatchObject({
      status: 404,
      code: 'MAPPING_VERSION_NOT_FOUND',
      details: { mapping_id: first.id, version: 3, latest_version: 2 },
    });
  });

  it('checks the merged result, and changes nothing if that fails', async () => {
    const { id } = await create();
    const body = { change_description: 'x', name: 'new', node_definitions: [COMPANY] };
    const { message } = await platform.alice.refusal('PUT', `/api/mappings/${id}`, body);
    expect(message).toContain("unknown node label 'Person'");
    const tooLong = { ...body, edge_definitions: [], ttl: 'P366D' };
    expect((await platform.alice.refusal('PUT', `/api/mappings/${id}`, tooLong)).status).toBe(400);
    expect(await platform.alice.get(`/api/mappings/${id}`)).toMatchObject({
      name: 'people',
      current_version: 1,
    });
  });

  it('loses neither of two simultaneous changes', async () => {
    const { id } = await create();
    await Promise.all([
      change(id, { node_definitions: [...PEOPLE.node_definitions, COMPANY] }),
      change(id, { edge_definitions: [] }),
    ]);
    expect(await platform.alice.get(`/api/mappings/${id}`)).toMatchObject({
      current_version: 3,
      node_count: 2,
      edge_type_count: 0,
    });
  });

  it('compares two versions either way round', async () => {
    const { id } = await create();
    const person = { label: 'Person', sql: 'SELECT id FROM people' };
    await change(id, { node_definitions: [person, COMPANY], edge_definitions: [] });
    const diff = await platform.alice.get(`/api/mappings/${id}/versions/1/diff/2`);
    expect(diff.summary).toEqual({
      nodes_added: 1,
      nodes_removed: 0,
      nodes_modified: 1,
      edges_added: 0,
      edges_removed: 1,
      edges_modified: 0,
    });
    expect(diff.changes).toMatchObject({
      nodes: [
        { label: 'Person', change_type: 'modified', fields_changed: ['sql', 'properties'] },
        { label: 'Company', change_type: 'added', fields_changed: null, from: null },
      ],
      edges: [{ type: 'KNOWS', change_type: 'removed', to: null }],
    });
    const back = await platform.alice.get(`/api/mappings/${id}/versions/2/diff/1`);
    expect(back.summary).toMatchObject({ nodes_removed: 1, edges_added: 1 });
    expect(
      (await platform.alice.refusal('GET', `/api/mappings/${id}/versions/2/diff/2`)).status,
    ).toBe(400);
  });

  it("copies the current version as the caller's version 1", async () => {
    const { id } = await create({ description: 'about', ttl: 'PT48H' });
    await change(id, { edge_definitions: [], description: null, ttl: null });
    await platform.alice.put(`/api/mappings/${id}/lifecycle`, { inactivity_timeout: null });
    expect(await platform.bob.post(`/api/mappings/${id}/copy`, '')).toMatchObject({
      name: 'Copy of people',
      owner_username: 'bob',
      description: 'about',
      ttl: 'PT48H',
      inactivity_timeout: null,
      current_version: 1,
      change_description: null,
      edge_definitions: [],
    });
  });

  it('shows the tree, newest first', async () => {
    const { id: snapshot_id, mapping_id: id } = await platform.readySnapshot();
    await platform.alice.post('/api/instances', { name: 'one', snapshot_id });
    await platform.alice.post('/api/instances', { name: 'two', snapshot_id });
    await change(id, { edge_definitions: [] });
    await platform.alice.post('/api/snapshots', { name: 'later', mapping_id: id });

    const tree = await platform.alice.get(`/api/mappings/${id}/tree`);
    expect(tree.totals).toEqual({ version_count: 2, snapshot_count: 2, instance_count: 2 });
    expect(tree.versions.map(({ snapshots }) => names(snapshots))).toEqual([['later'], ['people']]);
    expect(names(tree.versions[1].snapshots[0].instances)).toEqual(['two', 'one']);
    const ready = await platform.alice.get(
      `/api/mappings/${id}/tree?status=ready&include_instances=false`,
    );
    expect(ready.versions).toMatchObject([
      { snapshots: [] },
      { snapshots: [{ instance_count: 2, instances: [] }] },
    ]);
    expect(names(await platform.alice.get(`/api/mappings/${id}/snapshots`))).toEqual([
      'later',
      'people',
    ]);
    expect(names(await platform.alice.get(`/api/mappings/${id}/instances`))).toEqual([
      'two',
      'one',
    ]);
  });
});

describe('listing', () => {
  it('filters, sorts and pages, with true totals', async () => {
    const times = [];
    for (const [name, api] of [
      ['b 100%', platform.alice],
      ['c', platform.bob],
      ['a', platform.alice],
    ]) {
      platform.clock.advance(60);
      times.push((await create({ name, description: `About ${name}` }, api)).created_at);
    }
    const list = async (query) => {
      const { body } = await platform.alice.send('GET', `/api/mappings?${query}`);
      return [names(body.data), body.meta.total];
    };
    expect(await list('')).toEqual([['a', 'c', 'b 100%'], 3]);
    expect(await list('sort_by=nonsense&offset=1&limit=1')).toEqual([['c'], 3]);
    expect(await list('sort_by=name&sort_order=asc')).toEqual([['a', 'b 100%', 'c'], 3]);
    expect(await list('owner=alice')).toEqual([['a', 'b 100%'], 2]);
    expect(await list('search=%25')).toEqual([['b 100%'], 1]);
    expect(await list('search=ABOUT+C')).toEqual([['c'], 1]);
    expect(await list(`created_after=${times[1]}`)).toEqual([['a', 'c'], 2]);
    expect(await list(`created_before=${times[1].replace('Z', '+00:00')}`)).toEqual([
      ['c', 'b 100%'],
      2,
    ]);

    const [newest] = await platform.alice.get('/api/mappings');
    await platform.alice.delete(`/api/mappings/${newest.id}`);
    expect(await list('')).toEqual([['c', 'b 100%'], 2]);
  });
});

describe('deleting', () => {
  it('is refused while a snapshot that was asked for remains', async () => {
    const { id, mapping_id } = await platform.readySnapshot();
    expect(await platform.alice.refusal('DELETE', `/api/mappings/${mapping_id}`)).toMatchObject({
      status: 409,
      code: 'RESOURCE_HAS_DEPENDENCIES',
      details: { dependent_type: 'snapshot', dependent_count: 1 },
    });
    await platform.alice.delete(`/api/snapshots/${id}`);
    await platform.alice.delete(`/api/mappings/${mapping_id}`);
    expect((await platform.alice.refusal('GET', `/api/mappings/${mapping_id}`)).status).toBe(404);
  });

  it('takes automatic snapshots with it once their instances have ended', async () => {
    const { id: mapping_id } = await create();
    const instance = await platform.alice.post('/api/instances', { name: 'i', mapping_id });
    for (const job of await platform.claim()) await platform.complete(job);
    const { gcs_path } = await platform.alice.get(`/api/snapshots/${instance.snapshot_id}`);
    expect((await platform.alice.refusal('DELETE', `/api/mappings/${mapping_id}`)).status).toBe(
      409,
    );
    expect(existsSync(gcs_path)).toBe(true);

    await platform.alice.delete(`/api/instances/${instance.id}`);
    await platform.alice.delete(`/api/mappings/${mapping_id}`);
    expect(await platform.alice.get('/api/snapshots')).toEqual([]);
    expect(existsSync(gcs_path)).toBe(false);
  });
});
