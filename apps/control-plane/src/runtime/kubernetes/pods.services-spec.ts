import { readFileSync } from 'node:fs';
import { Api, eventually, programPath, schemaProblems } from '@graph-olap/testing';
import { useCluster } from '../../../test/cluster.js';
import { PEOPLE, SERVICE_KEY } from '../../../test/platform.js';
import { KUBERNETES_PERMISSIONS } from './permissions.js';

const TOLERATION = { key: 'graphs', operator: 'Exists', effect: 'NoSchedule' };
const PEOPLE_COUNT = 'MATCH (p:Person) RETURN count(*)';
const PARTS = 'MATCH (p:Person) RETURN count(DISTINCT p.part)';

const cluster = useCluster({
  worker: true,
  settings: {
    GRAPH_OLAP_K8S_NODE_SELECTOR: '{"example.com/pool":"graphs"}',
    GRAPH_OLAP_K8S_TOLERATIONS: JSON.stringify([TOLERATION]),
    GRAPH_OLAP_K8S_IMAGE_PULL_SECRETS: 'registry',
    GRAPH_OLAP_K8S_POD_LABELS: '{"team":"data"}',
    GRAPH_OLAP_MAX_RESULT_ROWS: '5000',
  },
});
let instance;

beforeAll(async () => {
  instance = await cluster.alice.build(PEOPLE);
});

async function wrapperUrl() {
  const sql = 'SELECT wrapper_url FROM instances WHERE id = $1';
  return new URL((await cluster.sql(sql, [instance.id]))[0].wrapper_url);
}

it("answers from one pod, at the pod's address and on its probes' paths", async () => {
  expect(instance).toMatchObject({ status: 'running', warnings: [], pod_name: null });
  expect(await cluster.alice.rows(instance, PEOPLE_COUNT)).toEqual([[3]]);
  await cluster.race();
  expect(cluster.podsSentFor(instance)).toHaveLength(1);

  const { spec, status } = await cluster.podOf(instance);
  const url = await wrapperUrl();
  expect(url.hostname).toBe(status.podIP);
  const [{ startupProbe, readinessProbe, livenessProbe, ports }] = spec.containers;
  for (const { httpGet } of [startupProbe, readinessProbe, livenessProbe]) {
    expect(httpGet.port).toBe(ports[0].name);
    expect((await fetch(new URL(httpGet.path, url))).status).toBe(200);
  }
});

it('confines, sizes and places the pod, and keeps secrets out of it', async () => {
  const pod = await cluster.podOf(instance);
  expect(pod.spec).toMatchObject({
    automountServiceAccountToken: false,
    enableServiceLinks: false,
    securityContext: { runAsNonRoot: true, seccompProfile: { type: 'RuntimeDefault' } },
    nodeSelector: { 'example.com/pool': 'graphs' },
    tolerations: [TOLERATION],
    imagePullSecrets: [{ name: 'registry' }],
    volumes: [{ emptyDir: {} }, { emptyDir: {} }],
    containers: [
      {
        image: cluster.api.env.GRAPH_OLAP_K8S_RYUGRAPH_IMAGE,
        securityContext: {
          readOnlyRootFilesystem: true,
          allowPrivilegeEscalation: false,
          capabilities: { drop: ['ALL'] },
        },
        resources: {
          requests: { cpu: '1', memory: '2Gi', 'ephemeral-storage': '10Gi' },
          limits: { cpu: '2', memory: '2Gi', 'ephemeral-storage': '10Gi' },
        },
        env: expect.arrayContaining([{ name: 'GRAPH_OLAP_MAX_RESULT_ROWS', value: '5000' }]),
      },
    ],
  });
  // The schemas leave these rules to the API server.
  expect(pod.metadata.name).toMatch(/^[a-z\d]([-a-z\d]{0,61}[a-z\d])?$/);
  expect(pod.metadata.labels.team).toBe('data');
  for (const value of Object.values(pod.metadata.labels)) {
    expect(value).toMatch(/^[A-Za-z\d]([-\w.]{0,61}[A-Za-z\d])?$/);
  }
  const { token } = cluster.api.store.secrets.get(pod.metadata.name).stringData;
  for (const secret of [token, SERVICE_KEY, cluster.postgres.url]) {
    expect(JSON.stringify(pod)).not.toContain(secret);
  }
});

it("records the metrics API's memory, or the wrapper's own without one", async () => {
  cluster.api.behaviour.memoryUsage = '1000Ki';
  await cluster.runJob('resource_monitor');
  expect((await cluster.read(instance)).memory_usage_bytes).toBe(1_024_000);

  cluster.api.behaviour.memoryUsage = undefined;
  await cluster.runJob('resource_monitor');
  expect((await cluster.read(instance)).memory_usage_bytes).toBeGreaterThan(30_000_000);
});

it('keeps written results through a resize', async () => {
  const pod = await cluster.podOf(instance);
  await cluster.alice.algorithm(instance, 'wcc', { result_property: 'part' });
  await cluster.alice.put(`/api/instances/${instance.id}/memory`, { memory_gb: 3 });
  expect(await cluster.podOf(instance)).toBe(pod);
  expect(pod.status.containerStatuses[0].resources.limits.memory).toBe('3Gi');
  expect(await cluster.alice.rows(instance, PARTS)).toEqual([[1]]);
});

it('comes back with double the memory after OOMKilled, and says what was lost', async () => {
  const killed = await cluster.podOf(instance);
  const earlier = (await cluster.eventsOf(instance)).length;
  await cluster.api.kill(killed, 'OOMKilled');
  await cluster.race();

  const warnings = [expect.stringMatching(/pod was replaced.*algorithms wrote.*are gone/)];
  await cluster.becomes(instance, { status: 'running', memory_gb: 6, warnings });
  const pod = await cluster.podOf(instance, killed);
  expect(pod.spec.containers[0].resources.limits.memory).toBe('6Gi');
  expect((await cluster.eventsOf(instance)).slice(earlier)).toMatchObject([
    ['oom_recovered', { from: { memory_gb: 3 }, to: { memory_gb: 6 } }],
    ['restarted', { results_lost: true }],
    ['started', {}],
  ]);
  expect(await cluster.alice.rows(instance, PEOPLE_COUNT)).toEqual([[3]]);
  await expect(cluster.alice.rows(instance, PARTS)).rejects.toThrow('part');
});

it('gives the last words of a wrapper that cannot start', async () => {
  cluster.api.behaviour.podEnv = { GRAPH_OLAP_MAX_QUERY_CHARS: 'many' };
  const { snapshot_id } = instance;
  const { id } = await cluster.alice.post('/api/instances', { name: 'broken', snapshot_id });
  expect(await cluster.alice.settled('instances', id)).toMatchObject({
    error_code: 'STARTUP_FAILED',
    error_message: expect.stringMatching(/3 times in a row.*MAX_QUERY_CHARS must be a whole/),
  });
  cluster.api.behaviour.podEnv = {};
  await cluster.alice.delete(`/api/instances/${id}`);
});

it('serves queries while the API server is down, and shows that in its health', async () => {
  const component = async () =>
    (await cluster.ops.send('GET', '/api/cluster/health')).body.data.components.kubernetes;
  expect(await component()).toMatchObject({ status: 'connected' });
  cluster.api.refuse = () => ({ code: 503, reason: 'ServiceUnavailable', message: 'no leader' });
  await expect(cluster.race()).rejects.toThrow('no leader');
  expect(await component()).toMatchObject({
    status: 'unreachable',
    error: 'Kubernetes could not list pods just now: no leader.',
  });
  expect(await cluster.alice.rows(instance, PEOPLE_COUNT)).toEqual([[3]]);
  cluster.api.refuse = undefined;
});

it('is found by the built control plane, which loads the client only when asked to', async () => {
  expect(readFileSync(programPath('control-plane'), 'utf8')).not.toContain('@kubernetes/');
  const built = await cluster.startService('control-plane');
  const ops = new Api(built.url).as('ops');
  const { components } = (await ops.send('GET', '/api/cluster/health')).body.data;
  expect(components.kubernetes).toMatchObject({ status: 'connected' });
  await eventually(() => expect(cluster.api.store.watches.size).toBe(3));
  await built.stop();
  expect(built.child.exitCode).toBe(0);
});

it('outlives every control plane, results and all, and ends with its instance', async () => {
  await cluster.alice.algorithm(instance, 'wcc', { result_property: 'part' });
  const pod = await cluster.podOf(instance);
  for (const replica of cluster.replicas.splice(0)) await replica.close();
  await cluster.watched();

  const next = await cluster.addReplica();
  expect(await next.rows(await next.get(`/api/instances/${instance.id}`), PARTS)).toEqual([[1]]);
  expect(await cluster.podOf(instance)).toBe(pod);

  const url = await wrapperUrl();
  await next.delete(`/api/instances/${instance.id}`);
  expect(cluster.api.pods()).toEqual([]);
  expect(cluster.api.store.secrets.size).toBe(0);
  await eventually(() => expect(fetch(url)).rejects.toThrow('fetch failed'));
});

it('has used each permission in the table, and no other', () => {
  const used = cluster.api.requests.map((it) => `${it.verb} ${it.apiGroup}/${it.resource}`);
  const granted = KUBERNETES_PERMISSIONS.flatMap(({ apiGroups, resources, verbs }) =>
    verbs.map((verb) => `${verb} ${apiGroups}/${resources}`),
  );
  expect([...new Set(used)].sort()).toEqual(granted.sort());
});

it('has sent only what the published schemas allow', async () => {
  const sent = cluster.api.sentObjects();
  const pod = sent.find(({ kind }) => kind === 'Pod');
  const misspelt = { ...pod, metadata: { name: 'misspelt' }, spec: { ...pod.spec, hostPid: true } };
  const problem = expect.stringMatching(/pod\/misspelt.*hostPid/);
  expect(await schemaProblems([...sent, misspelt])).toEqual([problem, problem]);
}, 600_000);
