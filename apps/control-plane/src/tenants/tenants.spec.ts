import { names, PEOPLE, usePlatform } from '../../test/platform.js';

const platform = usePlatform();
const USER = { email: 'a@example.com', display_name: 'A' };
const usernames = (users) => users.map(({ username }) => username);

describe('a tenant', () => {
  it('keeps the fields that a change leaves out, and clears those it sets to null', async () => {
    const { ops } = platform;
    const allowed_schemas = [{ catalog: 'hive', schema: '*' }];
    const settings = { description: "it's", warehouse_user: 'svc', allowed_schemas };
    await ops.post('/api/tenants', { name: 'risk-2', ...settings, max_instances: 3 });
    await ops.put('/api/tenants/risk-2', { max_instances: null, max_requests_per_minute: 9 });
    expect(await ops.get('/api/tenants/risk-2')).toMatchObject({
      ...settings,
      max_instances: null,
      max_requests_per_minute: 9,
    });
    expect(await ops.refusal('POST', '/api/tenants', { name: 'risk-2' })).toMatchObject({
      code: 'ALREADY_EXISTS',
    });
    expect(await ops.get('/api/admin/audit?resource_type=tenant')).toMatchObject([
      { action: 'update', actor: 'ops' },
      { action: 'create', actor: 'ops' },
    ]);
  });

  it.each(['*', '', '..', 'a/b', 'Risk', '-a', 'a\n', 'a'.repeat(64)])(
    'cannot be called %j',
    async (name) => {
      expect(await platform.ops.refusal('POST', '/api/tenants', { name })).toMatchObject({
        status: 400,
        message: expect.stringContaining('lower-case letters, digits or hyphens'),
      });
    },
  );

  it('shares its schemas with /api/config/schemas if it is the default', async () => {
    const { ops } = platform;
    const allowed_schemas = [{ catalog: 'local', schema: 'main' }];
    await ops.put('/api/tenants/default', { allowed_schemas });
    expect(await ops.get('/api/config/schemas')).toMatchObject({ allowed_schemas });
    await ops.put('/api/config/schemas', { allowed_schemas: [] });
    expect(await ops.get('/api/tenants/default')).toMatchObject({ allowed_schemas: [] });
  });
});

describe('deleting a tenant', () => {
  it('says what remains, and leaves its users disabled and its name taken', async () => {
    const { ops } = platform;
    const dora = await platform.addTenant('doomed', 'dora');
    const node_definitions = [{ label: 'One', sql: 'SELECT 1 AS id' }];
    const { id } = await dora.post('/api/mappings', { name: 'm', node_definitions });
    expect(await ops.refusal('DELETE', '/api/tenants/doomed')).toMatchObject({
      code: 'RESOURCE_HAS_DEPENDENCIES',
      message: expect.stringContaining('it has 1 mapping, 1 active user.'),
    });

    await dora.delete(`/api/mappings/${id}`);
    await ops.delete('/api/users/dora');
    await ops.delete('/api/tenants/doomed');
    expect(names(await ops.get('/api/tenants'))).not.toContain('doomed');
    expect(await dora.refusal('GET', '/api/mappings')).toMatchObject({ code: 'USER_DISABLED' });
    expect((await ops.refusal('PUT', '/api/users/dora', { is_active: true })).status).toBe(400);
    expect((await ops.refusal('POST', '/api/tenants', { name: 'doomed' })).message).toMatch(
      'records are kept',
    );
    const kept = `SELECT action FROM audit_records WHERE tenant = 'doomed' AND actor = 'dora'`;
    expect(await platform.sql(`${kept} ORDER BY id`)).toEqual([
      { action: 'create' },
      { action: 'delete' },
    ]);
  });

  it('frees the name of one that never had users, and spares the default', async () => {
    const { ops } = platform;
    await ops.post('/api/tenants', { name: 'typo' });
    await ops.delete('/api/tenants/typo');
    expect((await ops.refusal('GET', '/api/tenants/typo')).status).toBe(404);
    expect(await ops.post('/api/tenants', { name: 'typo' })).toMatchObject({ name: 'typo' });
    expect((await ops.refusal('DELETE', '/api/tenants/default')).code).toBe('INVALID_STATE');
  });
});

describe('users', () => {
  let sam;
  beforeAll(async () => {
    sam = await platform.addTenant('sales', 'sam');
  });

  it("join their admin's tenant, which only ops are shown", async () => {
    expect(await sam.post('/api/users', { ...USER, username: 'sue' })).not.toHaveProperty('tenant');
    expect(usernames(await sam.get('/api/users'))).toEqual(['sam', 'sue']);
    expect(usernames(await platform.admin.get('/api/users'))).not.toContain('sue');
    expect(await platform.ops.get('/api/users?tenant=sales')).toMatchObject([
      { username: 'sam', tenant: 'sales' },
      { username: 'sue', tenant: 'sales' },
    ]);
  });

  it('give an admin the same refusal for a real tenant as for a made-up one', async () => {
    const refusals = (tenant) =>
      Promise.all([
        sam.refusal('POST', '/api/users', { ...USER, username: 'spy', tenant }),
        sam.refusal('PUT', '/api/users/sam', { tenant }),
        sam.refusal('GET', `/api/users?tenant=${tenant}`),
      ]);
    const real = await refusals('default');
    expect(real.map(({ status }) => status)).toEqual([403, 403, 403]);
    expect(await refusals('made-up')).toEqual(real);
  });

  it("are managed by ops in any tenant, on that tenant's record", async () => {
    const { ops } = platform;
    await ops.post('/api/users', { ...USER, username: 'sid', tenant: 'sales' });
    await ops.put('/api/users/sid/role', { role: 'admin' });
    expect(await sam.get('/api/admin/audit?resource_id=sid')).toMatchObject([
      { action: 'change_role', actor: 'ops' },
      { action: 'create', actor: 'ops' },
    ]);
    const lost = { ...USER, username: 'lost', tenant: 'made-up' };
    expect((await ops.refusal('POST', '/api/users', lost)).message).toMatch('no tenant made-up');
  });

  it('move to another tenant once they own nothing', async () => {
    const { ops } = platform;
    const early = platform.alice.with({ 'x-username': 'early', 'idempotency-key': 'k' });
    const { id } = await early.post('/api/mappings', PEOPLE);
    expect((await ops.refusal('PUT', '/api/users/early', { tenant: 'sales' })).message).toMatch(
      'owns 1 mapping',
    );
    await early.delete(`/api/mappings/${id}`);
    await ops.put('/api/users/early', { tenant: 'sales' });
    const node_definitions = [{ label: 'One', sql: 'SELECT 1 AS id' }];
    await early.post('/api/mappings', { name: 'moved', node_definitions });
    expect(names(await sam.get('/api/mappings'))).toEqual(['moved']);
  });
});
