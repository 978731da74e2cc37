import { helmProgram, readRepositoryFile, schemaProblems } from '@graph-olap/testing';
import YAML from 'yaml';
// eslint-disable-next-line @nx/enforce-module-boundaries -- the chart must agree with this table
import { KUBERNETES_PERMISSIONS } from '../../apps/control-plane/src/runtime/kubernetes/permissions.js';
import { CHART, DOCUMENTED, ELABORATE, helm, MINIMAL, PAGE, Release, STRIPPED } from './release.js';
import { settingsRead } from './settings-read.js';

const BUILD_LIMIT_MS = 1_800_000;
const VALUES = {
  documented: DOCUMENTED,
  minimal: MINIMAL,
  elaborate: ELABORATE,
  stripped: STRIPPED,
};
const SERVICES = ['control-plane', 'export-worker', 'schema-cache'];
const COMPONENTS = [...SERVICES, 'migrations'];
const releases = {};

beforeAll(async () => {
  await helmProgram();
  for (const name in VALUES) releases[name] = await Release.render(VALUES[name]);
}, BUILD_LIMIT_MS);

it.each(Object.keys(VALUES))('passes helm lint with the %s values', async (name) => {
  const linted = await helm(['lint', '--strict', CHART], VALUES[name]);
  expect(linted).toMatchObject({ status: 0, stdout: expect.stringContaining('0 chart(s) failed') });
});

it(
  "fits Kubernetes' published schemas, which have none for KEDA",
  async () => {
    const objects = Object.values(releases).flatMap((release) => release.objects);
    const misspelt = { ...releases.minimal.find('Service', 'schema-cache'), spec: { prots: [] } };
    const problems = await schemaProblems([
      ...objects.filter((o) => o.kind !== 'ScaledObject'),
      misspelt,
    ]);
    expect(problems).not.toEqual([]);
    expect(problems.filter((problem) => !problem.includes('prots'))).toEqual([]);
  },
  BUILD_LIMIT_MS,
);

it("leads the Python SDK's in-cluster address to the proxy, if asked to", () => {
  const config = readRepositoryFile('libs/sdk-python/src/graph_olap/config.py');
  const [, name, port] = /"http:\/\/([\w-]+)\.\{.*\}\.svc:(\d+)"/.exec(config);
  const serviceIn = (release) => release.all('Service').find((it) => it.metadata.name === name);
  expect(serviceIn(releases.elaborate).spec).toMatchObject({
    selector: { app: 'proxy' },
    ports: [{ port: Number(port), targetPort: 4180 }],
  });
  expect(serviceIn(releases.minimal)).toBeUndefined();
});

describe('settings', () => {
  const WRAPPER_LIMITS = {
    GRAPH_OLAP_MAX_QUERY_CHARS: '2',
    GRAPH_OLAP_MAX_QUERY_NESTING: '3',
    GRAPH_OLAP_MAX_RESULT_ROWS: '4',
    GRAPH_OLAP_MAX_RESULT_BYTES: '5',
  };

  async function unread(component, env) {
    const names = await settingsRead(releases.minimal.container(component).command, env);
    // The control plane hands every MAX_* on to wrappers' pods, without asking for it by name.
    const known = [...names, ...Object.keys(WRAPPER_LIMITS)];
    return Object.keys(env).filter((name) => /^GRAPH_OLAP_/.test(name) && !known.includes(name));
  }

  describe.each(['documented', 'elaborate'])('from the %s values', (name) => {
    it.each(COMPONENTS)('start %s, which reads every one', async (component) => {
      const env = { ...releases[name].env(component), GRAPH_OLAP_MISSPELT: '1' };
      expect(await unread(component, env)).toEqual(['GRAPH_OLAP_MISSPELT']);
    });
  });

  it('would not pass with a required one missing', async () => {
    const { GRAPH_OLAP_INTERNAL_URL, ...env } = releases.minimal.env('control-plane');
    await expect(unread('control-plane', env)).rejects.toThrow('Set GRAPH_OLAP_INTERNAL_URL');
  });

  it('arrive as they were written', () => {
    expect(releases.elaborate.env('control-plane')).toMatchObject({
      GRAPH_OLAP_AUTH: 'oidc',
      GRAPH_OLAP_OIDC_AUDIENCE: '007',
      GRAPH_OLAP_HOST: '0.0.0.0',
      GRAPH_OLAP_OPS_USERS: 'ada,o"neil: $(HOME) #1',
      GRAPH_OLAP_TRINO_SCHEMA: 'no',
      GRAPH_OLAP_MAX_BODY_BYTES: '10000000',
      GRAPH_OLAP_MAX_SQL_CHARACTERS: '1',
      ...WRAPPER_LIMITS,
      GRAPH_OLAP_SIZING_MAX_RESIZE_STEPS: '0',
      GRAPH_OLAP_K8S_FALKORDB_IMAGE: 'registry.example.com/wrapper-falkordb:1.10',
    });
    expect(releases.elaborate.env('control-plane').GRAPH_OLAP_PROXY_SECRET).toBeUndefined();
    expect(releases.minimal.env('control-plane').GRAPH_OLAP_AUTH).toBe('proxy');
    expect(releases.stripped.env('control-plane').GRAPH_OLAP_K8S_RYUGRAPH_IMAGE).toBeUndefined();
  });

  it('take secrets by reference, each only where it is needed', () => {
    const keysOf = (component) =>
      releases.documented
        .container(component)
        .env.flatMap((e) => e.valueFrom?.secretKeyRef.key ?? []);
    const keys = ['database-url', 'internal-api-key', 'proxy-secret', 'trino-password'];
    expect(COMPONENTS.map(keysOf)).toEqual([
      keys,
      ['internal-api-key', 'trino-password'],
      ['internal-api-key', 'trino-password'],
      ['database-url'],
    ]);
    expect(PAGE.match(/(?<=--from-literal=)[\w-]+/g).sort()).toEqual(keys);
    expect(releases.elaborate.all('Secret', 'ConfigMap')).toEqual([]);
  });
});

it("names the Dockerfile's images, at the package's version", () => {
  const { version } = JSON.parse(readRepositoryFile('package.json'));
  const targets = readRepositoryFile('docker/Dockerfile').match(/(?<=^FROM \S+ AS )\S+/gm);
  const built = targets.map((target) => `registry.example.com/graph-olap/${target}:${version}`);
  const env = releases.documented.env('control-plane');
  const images = COMPONENTS.map((component) => releases.documented.container(component).image);
  images.push(env.GRAPH_OLAP_K8S_RYUGRAPH_IMAGE, env.GRAPH_OLAP_K8S_FALKORDB_IMAGE);
  expect(built).toEqual(expect.arrayContaining(images));
  expect(YAML.parse(readRepositoryFile('charts/graph-olap/Chart.yaml')).version).toBe(version);
});

it('grants the control plane what its runtime uses, where the wrappers are, and no more', () => {
  const release = releases.documented;
  const grants = release.objects.filter(({ apiVersion }) => apiVersion.startsWith('rbac'));
  const metadata = { name: 'graphs-control-plane', namespace: 'graph-olap-wrappers' };
  const subject = {
    name: release.pod('control-plane').spec.serviceAccountName,
    namespace: 'graph-olap',
  };
  expect(grants).toMatchObject([
    { kind: 'Role', metadata, rules: KUBERNETES_PERMISSIONS },
    { kind: 'RoleBinding', metadata, roleRef: { name: metadata.name }, subjects: [subject] },
  ]);
  expect(release.env('control-plane')).toMatchObject({
    GRAPH_OLAP_K8S_NAMESPACE: metadata.namespace,
    GRAPH_OLAP_K8S_SERVICE_ACCOUNT: 'graphs-graph-wrapper',
  });
  const identities = release
    .all('ServiceAccount')
    .map(({ metadata }) => [`${metadata.namespace}/${metadata.name}`, metadata.annotations]);
  const identity = DOCUMENTED.controlPlane.serviceAccountAnnotations;
  expect(Object.fromEntries(identities)).toStrictEqual({
    ...Object.fromEntries(SERVICES.map((name) => [`graph-olap/graphs-${name}`, identity])),
    'graph-olap-wrappers/graphs-graph-wrapper': undefined,
  });
});

it.each(COMPONENTS)('confines %s', (component) => {
  expect(releases.elaborate.pod(component).spec).toMatchObject({
    automountServiceAccountToken: component === 'control-plane',
    securityContext: {
      runAsNonRoot: true,
      runAsUser: 1000,
      seccompProfile: { type: 'RuntimeDefault' },
    },
  });
  expect(releases.elaborate.container(component).securityContext).toEqual({
    readOnlyRootFilesystem: true,
    allowPrivilegeEscalation: false,
    capabilities: { drop: ['ALL'] },
  });
});

it('leaves the number of workers to an autoscaler, if there is one', () => {
  const replicas = (name) => releases[name].find('Deployment', 'export-worker').spec.replicas;
  expect(['minimal', 'elaborate', 'stripped'].map(replicas)).toEqual([2, undefined, undefined]);
  const metric = 'graph_olap_export_queue_depth';
  expect(
    readRepositoryFile('apps/control-plane/src/housekeeping/housekeeping-metrics.ts'),
  ).toContain(`'${metric}'`);
  const scaleTargetRef = { name: 'graphs-export-worker' };
  expect(releases.elaborate.all('ScaledObject', 'HorizontalPodAutoscaler')).toMatchObject([
    {
      spec: {
        scaleTargetRef,
        triggers: [{ metadata: { valueLocation: metric, targetValue: '4' } }],
      },
    },
  ]);
  expect(releases.stripped.all('ScaledObject', 'HorizontalPodAutoscaler')).toMatchObject([
    { spec: { scaleTargetRef, metrics: [{ external: { metric: { name: metric } } }] } },
  ]);
});

it.each([
  ['publicUrl', { publicUrl: '' }],
  ['publicUrl', { publicUrl: 'https://example.com/graphs' }],
  ['opsUsers', { opsUsers: [] }],
  ['registry', { image: {} }],
  ['bucket', { gcs: { bucket: 'gs://graphs' } }],
  ['url', { trino: { url: 'https://ada:s3cret@trino.example.com' } }],
  ['replica', { controlPlane: { replica: 3 } }],
  ['replicas', { exportWorker: { replicas: 0 } }],
  ['maxReplicas is below', { exportWorker: { autoscaling: { mode: 'keda', maxReplicas: 1 } } }],
  ['trinoToken', { secrets: { trinoToken: { name: 'trino' } } }],
  ['trinoPassword', { secrets: { trinoPassword: 's3cret' } }],
  ['in the clear', { secrets: DOCUMENTED.secrets }],
  ['not both', { secrets: { ...DOCUMENTED.secrets, ...ELABORATE.secrets } }],
  ['sets AUTH itself', { controlPlane: { settings: { AUTH: 'local' } } }],
  ['DATABASE_URL', { exportWorker: { settings: { DATABASE_URL: 'postgres://' } } }],
  ['needs trino.catalog', { trino: { ...MINIMAL.trino, schema: 'sales' } }],
  ['Enable wrappers', { wrappers: { ryugraph: { enabled: false } } }],
  ['networkPolicy.proxy', { networkPolicy: {} }],
  ['proxy', { networkPolicy: { proxy: [{}] } }],
  ['oidc.audience', { oidc: { issuer: 'https://login.example.com' } }],
  ['needs ingress.proxyService', { ingress: { proxyPaths: ['/oauth2'] } }],
  ['proxyPaths', { ingress: { ...DOCUMENTED.ingress, proxyPaths: ['/api'] } }],
])('says "%s" of %j', async (message, values) => {
  await expect(Release.render({ ...MINIMAL, ...values })).rejects.toThrow(message);
});

it("refuses a release's name that would make no Service's", async () => {
  const { stderr } = await helm(['template', 'graphs.v2', CHART], MINIMAL);
  expect(stderr).toContain("The release's name");
});
