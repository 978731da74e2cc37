import { names, PEOPLE, usePlatform } from '../../test/platform.js';

const platform = usePlatform({
  settings: { GRAPH_OLAP_E2E_TEST_USER_EMAILS: 'robot@example.com' },
});
beforeEach(() => platform.reset());

const BULK = '/api/admin/resources/bulk';
const mapping = (name, api = platform.alice) => api.post('/api/mappings', { ...PEOPLE, name });
const bulkRequest = (changes) => ({ resource_type: 'mapping', reason: 'tidying', ...changes });
const bulk = (changes) => platform.admin.delete(BULK, bulkRequest(changes));
const remaining = async () => names(await platform.alice.get('/api/mappings?sort_order=asc'));

describe('bulk delete', () => {
  it('deletes what every filter matches, after a dry run that deletes nothing', async () => {
    const old = await mapping('t_old');
    await mapping('tXold');
    await mapping('t_bobs', platform.bob);
    platform.clock.advance(2 * 3600);
    await mapping('t_new');
    const filters = { name_prefix: 't_', created_by: 'alice', older_than_hours: 1 };
    const nothing = { deleted_count: 0, deleted_ids: [], failed_ids: [], errors: [] };
    expect(await bulk({ filters, dry_run: true })).toEqual({
      dry_run: true,
      matched_count: 1,
      matched_ids: [old.id],
      ...nothing,
    });
    expect(await remaining()).toHaveLength(4);

    expect(await bulk({ filters, expected_count: 1 })).toMatchObject({ deleted_ids: [old.id] });
    expect(await remaining()).toEqual(['tXold', 't_bobs', 't_new']);
    const [record] = await platform.admin.get('/api/admin/audit?resource_id=*');
    expect(record).toMatchObject({
      actor: 'admin',
      details: { reason: 'tidying', matched_ids: [old.id] },
    });
  });

  it.each([
    [{}, 400, 'at least one filter'],
    [{ filters: { name_prefix: null } }, 400, 'at least one filter'],
    [{ filters: { name_prefix: '' } }, 400, 'filters.name_prefix'],
    [{ filters: { name_prefix: 'k', owner: 'bob' } }, 400, "unknown filter 'owner'"],
    [{ filters: { status: 'failed' } }, 400, 'no status'],
    [{ filters: { name_prefix: 'k' }, expected_count: 0 }, 400, 'expected count mismatch'],
    [{ filters: { name_prefix: 'k' }, resource_type: 'user' }, 422, 'resource_type'],
  ])('refuses %j', async (changes, status, words) => {
    await mapping('kept');
    expect(await platform.admin.refusal('DELETE', BULK, bulkRequest(changes))).toMatchObject({
      status,
      message: expect.stringContaining(words),
    });
    expect(await remaining()).toEqual(['kept']);
  });

  it('refuses more than 100 matches', async () => {
    const { id } = await mapping('many');
    for (let i = 0; i < 100; i++) await platform.alice.post(`/api/mappings/${id}/copy`);
    const error = await platform.admin.refusal(
      'DELETE',
      BULK,
      bulkRequest({ filters: { created_by: 'alice' } }),
    );
    expect(error.details).toEqual({ matched_count: 101, max_allowed: 100 });
  });

  it('goes on past a resource that cannot be deleted', async () => {
    const { mapping_id } = await platform.readySnapshot();
    const free = await mapping('free');
    expect(await bulk({ filters: { created_by: 'alice' } })).toMatchObject({
      deleted_ids: [free.id],
      failed_ids: [mapping_id],
      errors: [{ resource_id: mapping_id, error: expect.stringContaining('1 snapshot') }],
    });
  });
});

it("cleans up the test users' resources and no one else's", async () => {
  const robot = platform.alice.as('robot@example.com');
  const { id: snapshot_id } = await platform.readySnapshot(robot);
  await robot.post('/api/instances', { name: 'i', snapshot_id });
  await mapping('kept');
  expect(await platform.admin.delete('/api/admin/e2e-cleanup')).toMatchObject({
    users_processed: ['robot@example.com'],
    instances_deleted: 1,
    snapshots_deleted: 1,
    mappings_deleted: 1,
    gcs_files_deleted: 3,
    success: true,
  });
  expect(await remaining()).toEqual(['kept']);
  expect(await platform.runtime.list()).toEqual([]);
});

it('records who changed what, and nothing for a refused change', async () => {
  const { id } = await mapping('audited');
  await platform.bob.refusal('DELETE', `/api/mappings/${id}`);
  await platform.admin.put(`/api/mappings/${id}`, {
    change_description: 'x',
    edge_definitions: [],
  });
  await platform.alice.delete(`/api/mappings/${id}`);
  const records = await platform.admin.get(
    `/api/admin/audit?resource_type=mapping&resource_id=${id}`,
  );
  expect(records.map(({ actor, action }) => `${actor} ${action}`)).toEqual([
    'alice delete',
    'admin update',
    'admin add_version',
    'alice create',
  ]);
});

it('counts resources by status', async () => {
  const { mapping_id } = await platform.readySnapshot();
  await platform.alice.post('/api/instances', { name: 'i', mapping_id });
  expect(await platform.ops.get('/api/ops/state')).toMatchObject({
    instances: { total: 1, by_status: { waiting_for_snapshot: 1, running: 0 } },
    snapshots: { total: 2, by_status: { ready: 1, pending: 1, failed: 0 } },
    export_jobs: { total: 4, by_status: { completed: 2, pending: 2 } },
  });
  expect((await platform.alice.send('GET', '/metrics')).text).toContain(
    'graph_olap_export_queue_depth 2',
  );
});

describe('favorites', () => {
  it('are private, unique, and go with their resource', async () => {
    const { id } = await mapping('liked');
    const favorite = { resource_type: 'mapping', resource_id: id };
    expect(await platform.bob.post('/api/favorites', favorite)).toEqual({
      ...favorite,
      resource_name: 'liked',
      resource_owner: 'alice',
      resource_exists: true,
      created_at: platform.clock.now(),
    });
    expect((await platform.bob.refusal('POST', '/api/favorites', favorite)).code).toBe(
      'ALREADY_EXISTS',
    );
    expect(
      (await platform.bob.refusal('POST', '/api/favorites', { ...favorite, resource_id: 0 }))
        .status,
    ).toBe(404);
    expect(await platform.alice.get('/api/favorites')).toEqual([]);
    expect(await platform.bob.get('/api/favorites?resource_type=snapshot')).toEqual([]);

    expect(await platform.alice.delete(`/api/favorites/mapping/${id}`)).toEqual({ deleted: true });
    expect(await platform.bob.get('/api/favorites')).toHaveLength(1);
    await platform.alice.delete(`/api/mappings/${id}`);
    expect(await platform.bob.get('/api/favorites')).toEqual([]);
  });
});
