import { usePlatform } from '../../test/platform.js';

const platform = usePlatform();
const user = (username, more = {}) => ({
  username,
  email: 'a@example.com',
  display_name: 'A',
  ...more,
});

it('creates an unknown caller as an analyst, whatever role they claim', async () => {
  const caller = platform.alice.as('new@example.com').with({ 'x-user-role': 'ops' });
  expect(await caller.refusal('GET', '/api/ops/state')).toMatchObject({
    status: 403,
    details: { required_role: 'ops', user_role: 'analyst' },
  });
  const { body } = await caller.send('GET', '/api/users/new%40example.com');
  expect(body).toMatchObject({
    role: 'analyst',
    email: 'new@example.com',
    last_login_at: platform.clock.now(),
  });
});

it('reads a name sent in UTF-8', async () => {
  await platform.alice.as(Buffer.from('größe').toString('latin1')).get('/api/mappings');
  expect((await platform.alice.get('/api/users/größe')).username).toBe('größe');
});

it('refuses a second user of one name', async () => {
  expect((await platform.admin.send('POST', '/api/users', user('twice'))).status).toBe(201);
  expect((await platform.admin.refusal('POST', '/api/users', user('twice'))).code).toBe(
    'ALREADY_EXISTS',
  );
});

it('shuts out a disabled user, and keeps the record', async () => {
  await platform.admin.post('/api/users', user('leaver'));
  expect((await platform.admin.delete('/api/users/leaver')).is_active).toBe(false);
  const leaver = platform.alice.as('leaver');
  expect((await leaver.refusal('GET', '/api/mappings')).code).toBe('USER_DISABLED');
  expect(await platform.alice.get('/api/users?is_active=false')).toMatchObject([
    { username: 'leaver' },
  ]);
  await platform.admin.put('/api/users/leaver', { is_active: true });
  expect(await leaver.get('/api/mappings')).toEqual([]);
});

it('lets no one grant a higher role or change a higher user', async () => {
  const { admin } = platform;
  await admin.post('/api/users', user('riser'));
  expect((await admin.refusal('POST', '/api/users', user('x', { role: 'ops' }))).status).toBe(403);
  expect((await admin.refusal('PUT', '/api/users/riser/role', { role: 'ops' })).status).toBe(403);
  expect((await admin.refusal('PUT', '/api/users/ops/role', { role: 'analyst' })).status).toBe(403);
  expect((await admin.refusal('DELETE', '/api/users/ops')).status).toBe(403);
  expect(await admin.put('/api/users/riser/role', { role: 'admin' })).toMatchObject({
    role: 'admin',
    role_changed_by: 'admin',
  });
});

it('keeps the last ops user', async () => {
  expect((await platform.ops.refusal('DELETE', '/api/users/ops')).status).toBe(409);
  expect((await platform.ops.get('/api/users/ops')).is_active).toBe(true);
});

it('bootstraps an ops user only while there is none', async () => {
  const bootstrap = () => platform.service.send('POST', '/api/users/bootstrap', user('first'));
  expect((await bootstrap()).status).toBe(409);
  await platform.sql(`UPDATE users SET role = 'analyst' WHERE username = 'ops'`);
  expect(await bootstrap()).toMatchObject({ status: 201, body: { role: 'ops' } });
});
