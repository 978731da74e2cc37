import { join } from 'node:path';
import { helmProgram, readRepositoryFile, repositoryRoot, runProgram } from '@graph-olap/testing';
import YAML from 'yaml';
import { readPage } from '../docs/read-page.js';

export const CHART = join(repositoryRoot(), 'charts/graph-olap');
export const PAGE = readRepositoryFile('docs/deployment.md');

/** The values that docs/deployment.md installs with. */
export const DOCUMENTED = YAML.parse(readPage(PAGE).find((b) => b.language === 'yaml').code);

export const MINIMAL = {
  publicUrl: 'https://graphs.example.com',
  opsUsers: ['ada'],
  image: { registry: 'registry.example.com' },
  trino: { url: 'http://trino.example.com' },
  gcs: { bucket: 'graphs' },
  networkPolicy: { proxy: [{ podSelector: { matchLabels: { app: 'proxy' } } }] },
};

const PLACEMENT = {
  nodeSelector: { pool: 'graphs' },
  tolerations: [{ key: 'graphs', operator: 'Exists', effect: 'NoSchedule' }],
};

/** Every branch that the other two leave out, with text that YAML or Kubernetes might alter. */
export const ELABORATE = {
  publicUrl: 'https://graphs.example.com:8443/',
  opsUsers: ['ada', 'o"neil: $(HOME) #1'],
  oidc: { issuer: 'https://login.example.com/staff', audience: '007', usernameClaim: 'email' },
  image: { registry: 'registry.example.com', tag: '1.10', pullSecrets: ['123', 'pull'] },
  secrets: {
    trinoToken: { name: 'trino', key: 'true' },
    gcsCredentials: { name: 'gcs', key: 'key.json' },
  },
  trino: {
    url: 'https://trino.example.com',
    catalog: 'hive',
    schema: 'no',
    asAnalyst: true,
    unloadFunction: 'hive."system".unload',
  },
  gcs: { bucket: 'graphs', project: 'example', prefix: 'a/b', endpoint: 'http://gcs.example.com' },
  trustedCertificates: { name: 'authority', key: 'ca.pem' },
  controlPlane: {
    ...PLACEMENT,
    image: 'other.example.com/api:1',
    settings: {
      MAX_BODY_BYTES: 10_000_000,
      MAX_SQL_CHARACTERS: 1,
      MAX_QUERY_CHARS: 2,
      MAX_QUERY_NESTING: 3,
      MAX_RESULT_ROWS: 4,
      MAX_RESULT_BYTES: 5,
      SIZING_MAX_RESIZE_STEPS: 0,
    },
    podAnnotations: { 'prometheus.io/scrape': 'true' },
  },
  exportWorker: { concurrency: 4, autoscaling: { mode: 'keda' } },
  wrappers: { ...PLACEMENT, namespace: '2024', falkordb: { enabled: true } },
  inClusterProxy: { selector: { app: 'proxy' }, port: 4180 },
  ingress: { enabled: true, className: 'internal', annotations: { 'example.com/auth': 'on' } },
  networkPolicy: {
    proxy: [{ ipBlock: { cidr: '192.0.2.0/24' } }],
    monitoring: [{ namespaceSelector: { matchLabels: { team: 'monitoring' } } }],
    dns: [],
  },
};

export const STRIPPED = {
  ...MINIMAL,
  exportWorker: { autoscaling: { mode: 'hpa' } },
  wrappers: { ryugraph: { enabled: false }, falkordb: { enabled: true } },
  migrations: { enabled: false },
  disruptionBudgets: { enabled: false },
  networkPolicy: { enabled: false },
};

/** Runs Helm with these values, and without the user's cluster, plug-ins or settings. */
export async function helm(args, values) {
  const flags = ['--namespace', 'graph-olap', '--kube-version', '1.33.0', '--values', '-'];
  const program = await helmProgram();
  const env = { HOME: join(program, '..') };
  return runProgram(program, [...args, ...flags], { input: JSON.stringify(values), env });
}

/** The objects of a release named `graphs`. */
export class Release {
  constructor(readonly objects) {}

  static async render(values) {
    const { status, stdout, stderr } = await helm(['template', 'graphs', CHART], values);
    if (status !== 0) throw new Error(stderr);
    // Kubernetes reads YAML 1.1, in which `no` is false.
    const documents = YAML.parseAllDocuments(stdout, { version: '1.1' });
    expect(documents.flatMap(({ errors }) => errors)).toEqual([]);
    return new Release(documents.map((document) => document.toJS()).filter(Boolean));
  }

  all(...kinds) {
    return this.objects.filter(({ kind }) => kinds.includes(kind));
  }

  find(kind, component) {
    return this.all(kind).find(({ metadata }) => metadata.name === `graphs-${component}`);
  }

  pod(component) {
    return (this.find('Deployment', component) ?? this.find('Job', component)).spec.template;
  }

  container(component) {
    return this.pod(component).spec.containers[0];
  }

  /** A container's variables as the kubelet would set them, with a stand-in for each secret. */
  env(component) {
    const entries = this.container(component).env.map(({ name, value, valueFrom }) => [
      name,
      valueFrom
        ? `secret:${valueFrom.secretKeyRef.key}`.padEnd(32, '-')
        : value.replace(/\$\$|\$\(\w+\)/g, (match) => (match === '$$' ? '$' : '<expanded>')),
    ]);
    return Object.fromEntries(entries);
  }
}
