// What users do on a release's home. e2e/upgrades/homes.spec.ts expects to find all of it.

export const DATA = {
  'people.csv': "id,name,born\n1,Zoë,1990-02-28\n2,O'Brien,\n9007199254740993,李,2001-12-31\n",
  'knows.csv': 'a,b,weight\n1,2,0.1\n2,9007199254740993,2.5\n1,404,1\n',
};

const PERSON = { label: 'Person', sql: 'SELECT * FROM people' };
const KNOWS = { type: 'KNOWS', from_node: 'Person', to_node: 'Person', sql: 'SELECT * FROM knows' };

/**
 * @param {string} url
 * @param {string} username
 * @returns {Client}
 */
function clientFor(url, username) {
  return async (method, path, body) => {
    const headers = { 'content-type': 'application/json', 'x-username': username };
    const response = await fetch(url + path, { method, headers, body: JSON.stringify(body) });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    const answer = /** @type {any} */ (await response.json());
    return answer.data ?? answer;
  };
}

/** @typedef {(method: string, path: string, body?: object) => Promise<any>} Client */

/**
 * Creates a snapshot or an instance, and waits until it can be used.
 * @param {Client} user
 * @param {string} path
 * @param {number} mapping_id
 */
async function create(user, path, mapping_id) {
  let resource = await user('POST', path, { name: 'first', mapping_id });
  while (!['ready', 'running'].includes(resource.status)) {
    if (resource.status === 'failed') throw new Error(resource.error_message);
    resource = await user('GET', `${path}/${resource.id}?wait=25`);
  }
  return resource;
}

/**
 * @param {Client} ops
 * @param {Client} rita
 */
async function addTenant(ops, rita) {
  await ops('POST', '/api/tenants', { name: 'risk', max_instances: 3 });
  const user = { username: 'rita', email: 'rita@example.com', display_name: 'Rita' };
  await ops('POST', '/api/users', { ...user, tenant: 'risk' });
  const account = { label: 'Account', sql: "SELECT 7 AS id, 'frozen' AS state" };
  const mapping = await rita('POST', '/api/mappings', {
    name: 'accounts',
    node_definitions: [account],
  });
  await create(rita, '/api/snapshots', mapping.id);
}

/**
 * Uses each feature that the release has.
 * @param {string} url
 * @param {string[]} routes The paths of its OpenAPI document.
 * @returns {Promise<{ apiKey?: string }>}
 */
export async function fillHome(url, routes) {
  const [ops, ada, rita] = ['ops', 'ada', 'rita'].map((name) => clientFor(url, name));
  const user = { username: 'ada', email: 'ada@example.com', display_name: 'Ada', role: 'admin' };
  await ops('POST', '/api/users', user);
  await ops('PUT', '/api/config/concurrency', { per_analyst: 7, cluster_total: 21 });
  await ops('PUT', '/api/config/lifecycle', { instance: { default_ttl: 'PT9H' } });

  const { id } = await ada('POST', '/api/mappings', { name: 'people', node_definitions: [PERSON] });
  await ada('PUT', `/api/mappings/${id}`, {
    change_description: 'Add who knows whom',
    edge_definitions: [KNOWS],
  });
  const instance = await create(ada, '/api/instances', id);
  for (const [resource_type, resource_id] of [
    ['mapping', id],
    ['snapshot', instance.snapshot_id],
  ]) {
    await ada('POST', '/api/favorites', { resource_type, resource_id });
  }

  if (routes.includes('/api/tenants')) await addTenant(ops, rita);
  if (routes.includes('/api/results')) {
    const query = 'MATCH (p:Person) RETURN p.id AS id, p.name AS name ORDER BY id';
    await ada('POST', '/api/results', { name: 'names', instance_id: instance.id, query });
  }
  if (!routes.includes('/api/keys')) return {};
  return { apiKey: (await ada('POST', '/api/keys', { name: 'nightly', ttl: 'P30D' })).key };
}
