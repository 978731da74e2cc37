import { createHash } from 'node:crypto';
import { Api } from '@graph-olap/testing';
import { bearer, IdentityProvider } from '../../test/identity-provider.js';
import { PEOPLE, usePlatform } from '../../test/platform.js';
import { ResultFiles } from '../results/result-files.js';

const platform = usePlatform({ schemaCache: true, worker: true });
const provider = new IdentityProvider();

/** In rising rank. A row names the first of these who is let in; `nobody` needs the service key. */
const CALLERS = ['anonymous', 'other', 'owner', 'admin', 'ops'];
const USER = { email: 'a@example.com', display_name: 'A' };
const TABLE = 'catalog=local&schema=main&table=people';

// Route, who may, the status they get, and the body or query string that it needs.
const ROUTES: [string, string, number, any?][] = [
  ['GET /live', 'anonymous', 200],
  ['GET /ready', 'anonymous', 200],
  ['GET /health', 'anonymous', 200],
  ['GET /metrics', 'anonymous', 200],

  ['POST /api/users/bootstrap', 'nobody', 401],
  ['POST /api/users', 'admin', 201, ({ unique }) => ({ ...USER, username: unique })],
  ['GET /api/users', 'other', 200],
  ['GET /api/users/{username}', 'other', 200],
  ['PUT /api/users/{username}', 'admin', 200, USER],
  ['PUT /api/users/{username}/role', 'admin', 200, { role: 'analyst' }],
  ['DELETE /api/users/{username}', 'admin', 200],

  ['GET /api/whoami', 'other', 200],
  ['POST /api/keys', 'other', 201, { name: 'k' }],
  ['GET /api/keys', 'other', 200],
  ['DELETE /api/keys/{id}', 'other', 200],

  ['POST /api/tenants', 'ops', 201, ({ unique }) => ({ name: unique })],
  ['GET /api/tenants', 'ops', 200],
  ['GET /api/tenants/{name}', 'ops', 200],
  ['PUT /api/tenants/{name}', 'ops', 200],
  ['DELETE /api/tenants/{name}', 'ops', 409],

  ['POST /api/mappings', 'other', 201, PEOPLE],
  ['POST /api/mappings/suggest', 'other', 200],
  ['GET /api/mappings', 'other', 200],
  ['GET /api/mappings/{id}', 'other', 200],
  ['PUT /api/mappings/{id}', 'owner', 200, { change_description: 'x' }],
  ['PUT /api/mappings/{id}/lifecycle', 'owner', 200],
  ['POST /api/mappings/{id}/copy', 'other', 201],
  ['DELETE /api/mappings/{id}', 'owner', 204],
  ['GET /api/mappings/{id}/versions', 'other', 200],
  ['GET /api/mappings/{id}/versions/{version}', 'other', 200],
  ['GET /api/mappings/{id}/versions/{from_version}/diff/{to_version}', 'other', 200],
  ['GET /api/mappings/{id}/tree', 'other', 200],
  ['GET /api/mappings/{id}/snapshots', 'other', 200],
  ['GET /api/mappings/{id}/instances', 'other', 200],

  ['POST /api/snapshots', 'other', 201, ({ mapping_id }) => ({ name: 's', mapping_id })],
  ['GET /api/snapshots', 'other', 200],
  ['GET /api/snapshots/{id}', 'other', 200],
  ['GET /api/snapshots/{id}/progress', 'other', 200],
  ['PUT /api/snapshots/{id}', 'owner', 200],
  ['PUT /api/snapshots/{id}/lifecycle', 'owner', 200],
  ['POST /api/snapshots/{id}/retry', 'owner', 409],
  ['DELETE /api/snapshots/{id}', 'owner', 204],

  ['POST /api/instances', 'other', 201, ({ snapshot_id }) => ({ name: 'i', snapshot_id })],
  [
    'POST /api/instances/from-mapping',
    'other',
    201,
    ({ mapping_id }) => ({ name: 'i', mapping_id }),
  ],
  ['GET /api/instances', 'other', 200],
  ['GET /api/instances/user/status', 'other', 200],
  ['GET /api/instances/{id}', 'other', 200],
  ['GET /api/instances/{id}/progress', 'other', 200],
  ['GET /api/instances/{id}/events', 'other', 200],
  ['PUT /api/instances/{id}', 'owner', 200],
  ['PUT /api/instances/{id}/lifecycle', 'owner', 200],
  ['PUT /api/instances/{id}/cpu', 'owner', 409, { cpu_cores: 2 }],
  ['PUT /api/instances/{id}/memory', 'owner', 409, { memory_gb: 4 }],
  ['DELETE /api/instances/{id}', 'owner', 204],
  ['POST /api/instances/{id}/terminate', 'owner', 204],

  // The instance does not run.
  [
    'POST /api/results',
    'other',
    409,
    async () => ({ name: 'r', query: 'RETURN 1', instance_id: await resourceFor('instances') }),
  ],
  ['GET /api/results', 'other', 200],
  ['GET /api/results/{id}', 'other', 200],
  ['GET /api/results/{id}/download', 'other', 200],
  ['PUT /api/results/{id}', 'owner', 200],
  ['PUT /api/results/{id}/lifecycle', 'owner', 200],
  ['DELETE /api/results/{id}', 'owner', 204],

  ['GET /api/favorites', 'other', 200],
  [
    'POST /api/favorites',
    'other',
    201,
    ({ mapping_id }) => ({ resource_type: 'mapping', resource_id: mapping_id }),
  ],
  ['DELETE /api/favorites/{resource_type}/{resource_id}', 'other', 200],
  ['GET /api/export-jobs', 'other', 200],

  ['GET /api/schema/catalogs', 'other', 200],
  ['GET /api/schema/catalogs/{catalog}/schemas', 'other', 200],
  ['GET /api/schema/catalogs/{catalog}/schemas/{schema}/tables', 'other', 200],
  ['GET /api/schema/catalogs/{catalog}/schemas/{schema}/tables/{table}/columns', 'other', 200],
  ['GET /api/schema/search/tables', 'other', 200, 'q=p'],
  ['GET /api/schema/search/columns', 'other', 200, 'q=n'],
  ['GET /api/schema/stats', 'admin', 200],
  ['POST /api/schema/admin/refresh', 'admin', 200],
  ['GET /api/starburst/catalogs', 'other', 200],
  ['GET /api/starburst/schemas', 'other', 200, TABLE],
  ['GET /api/starburst/tables', 'other', 200, TABLE],
  ['GET /api/starburst/columns', 'other', 200, TABLE],
  ['POST /api/starburst/validate', 'other', 200, { sql: 'SELECT 1' }],
  ['POST /api/starburst/parse-sql', 'other', 200],

  [
    'DELETE /api/admin/resources/bulk',
    'admin',
    200,
    { resource_type: 'mapping', filters: { name_prefix: 'none' }, reason: 'x' },
  ],
  ['DELETE /api/admin/e2e-cleanup', 'admin', 200],
  ['GET /api/admin/audit', 'admin', 200],

  ['GET /api/config/lifecycle', 'ops', 200],
  ['PUT /api/config/lifecycle', 'ops', 200],
  ['GET /api/config/concurrency', 'ops', 200],
  ['PUT /api/config/concurrency', 'ops', 200],
  ['GET /api/config/maintenance', 'ops', 200],
  ['PUT /api/config/maintenance', 'ops', 200, { enabled: false }],
  ['GET /api/config/export', 'ops', 200],
  ['PUT /api/config/export', 'ops', 200],
  ['GET /api/config/schemas', 'ops', 200],
  ['PUT /api/config/schemas', 'ops', 200, { allowed_schemas: [] }],
  ['POST /api/config/schemas/cache/refresh', 'ops', 200],
  ['GET /api/cluster/health', 'ops', 200],
  ['GET /api/cluster/instances', 'ops', 200],
  ['POST /api/ops/jobs/trigger', 'ops', 200, { job_name: 'lifecycle', reason: 'x' }],
  ['GET /api/ops/jobs/status', 'ops', 200],
  ['GET /api/ops/state', 'ops', 200],
  ['GET /api/ops/export-jobs', 'ops', 200],
];

/** Routes whose path or body here names something of the default tenant's. */
const NAMES_A_RESOURCE = /{id}|{username}|^POST \/api\/(snapshots|instances|results|favorites)/;

const PATH_VALUES = {
  username: 'subject',
  name: 'elsewhere',
  version: 1,
  from_version: 1,
  to_version: 2,
  resource_type: 'mapping',
  resource_id: 1,
  catalog: 'local',
  schema: 'main',
  table: 'people',
};

let shared;
/** Callers who would be ops, if their credentials still held. */
const lapsed = {};
/** The id of one resource of each kind that no request has changed. Making one is slow. */
const untouched = {};
let requests = 0;

/** Planted, since no instance runs here. */
async function newResult() {
  const files = platform.part(ResultFiles);
  const place = files.newPlace('default');
  await files.moveIn(place, platform.folder.write('result', 'rows'));
  const [{ id }] = await platform.sql(
    `INSERT INTO results (tenant, owner_username, name, created_at, updated_at, folder, columns,
       row_count, truncated, size_bytes, sha256, instance_id, instance_name, snapshot_id,
       mapping_id, mapping_version, query)
     VALUES ('default', 'alice', 'r', now(), now(), $1, '[]', 0, false, 4, $2, 1, 'i', 1, 1, 1, 'q')
     RETURNING id`,
    [place.folder, createHash('sha256').update('rows').digest('hex')],
  );
  return id;
}

/** A new resource of the owner's, since the request may delete it. */
async function newResource(kind, caller = 'owner') {
  const { alice, bob, admin, ops } = platform;
  if (kind === 'keys') {
    // No role reaches another's keys, so those of this tenant get one of their own.
    return (await ({ other: bob, admin, ops }[caller] ?? alice).post('/api/keys', { name: 'k' }))
      .id;
  }
  if (kind === 'results') return newResult();
  if (kind === 'instances') {
    return (await alice.post('/api/instances', { name: 'i', snapshot_id: shared.snapshot_id })).id;
  }
  if (kind === 'snapshots') {
    return (await alice.post('/api/snapshots', { name: 's', mapping_id: shared.mapping_id })).id;
  }
  const { id } = await alice.post('/api/mappings', PEOPLE);
  await alice.put(`/api/mappings/${id}`, { change_description: 'x', edge_definitions: [] });
  return id;
}

async function resourceFor(kind, caller = 'owner') {
  if (kind === 'keys') return newResource(kind, caller);
  return (untouched[kind] ??= await newResource(kind));
}

async function statusFor(caller, route, input) {
  const [method, template] = route.split(' ');
  const kind = template.split('/')[2];
  const id = template.includes('{id}') ? await resourceFor(kind, caller) : undefined;
  const path = template.replace(/{(\w+)}/g, (_, name) => ({ ...PATH_VALUES, id })[name]);
  const { alice, bob, admin, ops } = platform;
  const api =
    { anonymous: new Api(alice.url, {}), other: bob, owner: alice, admin, ops, ...lapsed }[
      caller
    ] ?? alice.as(caller);
  if (method === 'GET') return (await api.send(method, `${path}?${input ?? ''}`)).status;
  const body =
    typeof input === 'function' ? await input({ ...shared, unique: `u${requests++}` }) : input;
  const { status } = await api.send(method, path, body);
  if (status < 400) delete untouched[kind];
  return status;
}

beforeAll(async () => {
  await platform.ops.post('/api/users', { ...USER, username: 'subject' });
  await platform.ops.post('/api/users', { ...USER, username: 'disabled', role: 'ops' });
  await platform.ops.delete('/api/users/disabled');
  platform.folder.write('theirs/people.csv', 'id,name\n1,Di\n');
  platform.folder.write('theirs/knows.csv', 'a,b\n1,1\n');
  await platform.addTenant('elsewhere', 'stranger', { data_dir: platform.folder.folder('theirs') });
  const mapping_id = await newResource('mappings');
  const { id } = await platform.alice.post('/api/snapshots', { name: 's', mapping_id });
  shared = { mapping_id, snapshot_id: (await platform.alice.settled('snapshots', id)).id };
});
beforeAll(async () => {
  await provider.start();
  const GRAPH_OLAP_INTERNAL_API_KEY = 'k'.repeat(32);
  const { url } = await platform.addReplica({ ...provider.settings, GRAPH_OLAP_INTERNAL_API_KEY });
  lapsed.expired = new Api(url, bearer(await provider.expiredTokenFor('ops')));
  const { id, key } = await platform.ops.post('/api/keys', { name: 'k' });
  await platform.ops.delete(`/api/keys/${id}`);
  lapsed.revoked = platform.ops.with(bearer(key));
});
afterAll(() => provider.stop());
afterEach(() => {
  delete untouched['instances'];
  return platform.sql('DELETE FROM instances');
});

it('has a row for every route in the OpenAPI document', async () => {
  const { paths } = await platform.alice.get('/api/docs-json');
  const documented = Object.entries(paths).flatMap(([path, operations]) =>
    Object.keys(operations).map((method) => `${method.toUpperCase()} ${path}`),
  );
  expect(ROUTES.map(([route]) => route).sort()).toEqual(documented.sort());
});

describe.each(ROUTES)('%s', (route, lowest, allowedStatus, input = undefined) => {
  it(`lets in ${lowest} and above`, async () => {
    const expected = {};
    const seen = {};
    for (const [rank, caller] of CALLERS.entries()) {
      const refusal = caller === 'anonymous' ? 401 : 403;
      expected[caller] = rank >= CALLERS.indexOf(lowest) ? allowedStatus : refusal;
      seen[caller] = await statusFor(caller, route, input);
    }
    expect(seen).toEqual(expected);
  });

  it("hides what it names from another tenant's admin, and refuses a disabled user", async () => {
    const allowed = NAMES_A_RESOURCE.test(route) ? 404 : allowedStatus;
    expect({
      stranger: await statusFor('stranger', route, input),
      disabled: await statusFor('disabled', route, input),
    }).toEqual({
      stranger: lowest === 'ops' ? 403 : allowed,
      disabled: CALLERS.indexOf(lowest) > 0 ? 403 : allowedStatus,
    });
  });

  it('refuses a revoked key and an expired token', async () => {
    const expected = lowest === 'anonymous' ? allowedStatus : 401;
    for (const caller of ['revoked', 'expired']) {
      expect([caller, await statusFor(caller, route, input)]).toEqual([caller, expected]);
    }
  });
});
