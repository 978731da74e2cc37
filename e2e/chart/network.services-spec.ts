import { helmProgram, readRepositoryFile } from '@graph-olap/testing';
// eslint-disable-next-line @nx/enforce-module-boundaries -- the chart must agree with these
import {
  WRAPPER_LABELS,
  WRAPPER_PORT,
} from '../../apps/control-plane/src/runtime/kubernetes/labels.js';
import { DOCUMENTED, ELABORATE, Release } from './release.js';

const BUILD_LIMIT_MS = 1_800_000;
const SERVICES = ['control-plane', 'export-worker', 'schema-cache'];
let release;
let pods;

beforeAll(async () => {
  await helmProgram();
  release = await Release.render(DOCUMENTED);
  pods = podsAround(release);
}, BUILD_LIMIT_MS);

/** The release's pods, a wrapper as its control plane would make it, and some neighbours. */
function podsAround(release) {
  const env = release.env('control-plane');
  const wrapper = {
    namespace: env.GRAPH_OLAP_K8S_NAMESPACE,
    labels: { ...JSON.parse(env.GRAPH_OLAP_K8S_POD_LABELS), ...WRAPPER_LABELS },
    port: WRAPPER_PORT,
  };
  const pod = (labels, namespace = 'graph-olap', port = 8080) => ({ labels, namespace, port });
  const own = (name) =>
    pod(release.pod(name).metadata.labels, 'graph-olap', Number(release.env(name).GRAPH_OLAP_PORT));
  return {
    ...Object.fromEntries(SERVICES.map((name) => [name, own(name)])),
    wrapper,
    proxy: pod({ 'app.kubernetes.io/name': 'oauth2-proxy' }),
    dns: pod({ 'k8s-app': 'kube-dns' }, 'kube-system', 53),
    keda: pod({}, 'keda'),
    neighbour: pod({}),
    lookalike: pod(own('control-plane').labels, wrapper.namespace),
  };
}

const selects = (matchLabels = {}, labels) =>
  Object.entries(matchLabels).every(([key, value]) => labels[key] === value);

/** NetworkPolicy's rules, as Kubernetes documents them, for one end of a connection. */
function allows(release, direction, pod, other, port) {
  const policies = release
    .all('NetworkPolicy')
    .filter(({ metadata }) => metadata.namespace === pod.namespace)
    .filter(({ spec }) => spec.policyTypes.includes(direction))
    .filter(({ spec }) => selects(spec.podSelector.matchLabels, pod.labels));
  const isOther = ({ ipBlock, namespaceSelector, podSelector }) =>
    !ipBlock &&
    selects(podSelector?.matchLabels, other.labels) &&
    (namespaceSelector
      ? selects(namespaceSelector.matchLabels, { 'kubernetes.io/metadata.name': other.namespace })
      : other.namespace === pod.namespace);
  const isMatch = ({ ports = [], from, to, peers = from ?? to ?? [] }) =>
    (ports.length === 0 || ports.some((allowed) => allowed.port === port)) &&
    (peers.length === 0 || peers.some(isOther));
  const rules = policies.flatMap(({ spec }) => spec[direction.toLowerCase()] ?? []);
  return policies.length === 0 || rules.some(isMatch);
}

function connections(release) {
  const all = podsAround(release);
  const connects = (from, to) =>
    allows(release, 'Egress', from, to, to.port) && allows(release, 'Ingress', to, from, to.port);
  const names = Object.keys(all);
  return {
    callersOf: (name) => names.filter((from) => connects(all[from], all[name])),
    calledBy: (name) => names.filter((to) => connects(all[name], all[to])),
  };
}

it('lets through only the calls that the platform makes', () => {
  const { callersOf, calledBy } = connections(release);
  expect(calledBy('wrapper')).toEqual(['control-plane', 'dns']);
  expect(callersOf('wrapper')).toEqual(['control-plane']);
  expect(callersOf('control-plane')).toEqual(['export-worker', 'wrapper', 'proxy']);
  expect(callersOf('schema-cache')).toEqual(['control-plane']);
  expect(callersOf('export-worker')).toEqual([]);
});

it('lets KEDA in, and takes an empty list of DNS servers for none', async () => {
  const { callersOf, calledBy } = connections(await Release.render(ELABORATE));
  expect(calledBy('wrapper')).toEqual(['control-plane']);
  expect(callersOf('control-plane')).toEqual(['export-worker', 'wrapper', 'keda']);
});

it.each([
  ['control-plane', 'SCHEMA_CACHE_URL', 'schema-cache', undefined],
  ['control-plane', 'INTERNAL_URL', 'control-plane', undefined],
  // Or a first install would never be ready, as each would wait for the other.
  ['export-worker', 'CONTROL_PLANE_URL', 'control-plane', true],
])("leads %s's %s to %s", (from, setting, to, reachesUnreadyPods) => {
  const url = new URL(release.env(from)[`GRAPH_OLAP_${setting}`]);
  const { spec } = release
    .all('Service')
    .find(({ metadata }) => url.hostname === `${metadata.name}.${metadata.namespace}.svc`);
  const selected = SERVICES.filter((name) => selects(spec.selector, pods[name].labels));
  expect(selected).toEqual([to]);
  expect(spec.publishNotReadyAddresses).toBe(reachesUnreadyPods);
  expect(spec.ports).toMatchObject([{ port: Number(url.port), targetPort: 'http' }]);
  expect(release.container(to).ports).toEqual([{ name: 'http', containerPort: pods[to].port }]);
});

it('gives each service a disruption budget of its own', () => {
  const covered = release
    .all('PodDisruptionBudget')
    .map(({ spec }) =>
      Object.keys(pods).filter(
        (name) => name !== 'lookalike' && selects(spec.selector.matchLabels, pods[name].labels),
      ),
    );
  expect(covered).toEqual(SERVICES.map((name) => [name]));
});

it('sends every public route to the proxy, and no other', () => {
  const { paths } = release.find('Ingress', 'control-plane').spec.rules[0].http;
  const backendOf = (route) =>
    paths.find(({ path }) => `${route}/`.startsWith(`${path}/`))?.backend.service.name;
  const document = readRepositoryFile('docs/openapi/control-plane.json');
  const routes = Object.keys(JSON.parse(document).paths);
  routes.push('/wrapper/a/query', '/api/docs', '/api/docs-json', '/oauth2/callback');
  routes.push('/api/internal/export-jobs/claim');
  expect(routes.filter((route) => backendOf(route) !== 'oauth2-proxy')).toEqual([
    '/metrics',
    '/api/internal/export-jobs/claim',
  ]);
});
