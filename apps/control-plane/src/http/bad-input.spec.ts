import { PEOPLE, usePlatform } from '../../test/platform.js';

const platform = usePlatform();

it.each([
  ['POST /api/mappings', '{"name": ', 400, 'not valid JSON'],
  ['POST /api/mappings', { ...PEOPLE, name: 'a\0b' }, 400, 'NUL'],
  ['POST /api/mappings', { ...PEOPLE, description: '\ud800' }, 400, 'lone surrogate'],
  ['POST /api/mappings', { ...PEOPLE, ttl: 'P1M' }, 400, 'ttl must be a duration'],
  ['POST /api/mappings', { ...PEOPLE, ttl: 'P999999999D' }, 400, 'max_ttl'],
  ['POST /api/mappings', { ...PEOPLE, node_definitions: [null] }, 400, 'must be an object'],
  ['POST /api/instances', { name: 'i', mapping_id: 1e30 }, 400, 'mapping_id'],
  ['POST /api/instances', { name: 'i', mapping_id: 1, cpu_cores: 1.5 }, 400, 'cpu_cores'],
  ['GET /api/mappings/99999999999999999999', undefined, 400, 'id must be a whole number'],
  ['GET /api/mappings/9007199254740991', undefined, 404, 'not found'],
  ['GET /api/mappings?search=%00', undefined, 400, 'NUL'],
  ['GET /api/mappings?limit=101', undefined, 400, 'from 1 to 100'],
  ['GET /api/mappings?owner=a&owner=b', undefined, 400, 'owner must be text'],
  ['GET /api/mappings?created_after=2025-02-30', undefined, 400, 'ISO 8601'],
  ['GET /api/mappings?created_after=0000-01-01T00:00:00Z', undefined, 400, 'ISO 8601'],
  ['GET /api/instances/1?wait=26', undefined, 400, 'from 0 to 25'],
  ['GET /api/users/%00', undefined, 400, 'NUL'],
  ['GET /wrapper/%00/status', undefined, 404, 'not found'],
  ['PATCH /api/mappings', undefined, 404, 'not found'],
])('answers %s with %j as a fault of the request', async (route, body, status, words) => {
  const [method, path] = route.split(' ');
  expect(await platform.alice.refusal(method, path, body)).toMatchObject({
    status,
    message: expect.stringContaining(words),
  });
});
