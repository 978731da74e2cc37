import { StartupError } from '@graph-olap/service-kit';
import type { Environment } from '@graph-olap/service-kit';
import type { V1Toleration } from '@kubernetes/client-node';
import { INHERITED_SETTING } from '../runtime.js';
import { POD_KINDS } from './wrapper-types.js';

const PULL_POLICIES = ['IfNotPresent', 'Always', 'Never'] as const;
const NAMESPACE = /^[a-z\d]([-a-z\d]{0,61}[a-z\d])?$/;
const LABEL_KEY = /^([a-z\d]([-a-z\d.]{0,251}[a-z\d])?\/)?[a-zA-Z\d]([-\w.]{0,61}[a-zA-Z\d])?$/;
const LABEL_VALUE = /^([a-zA-Z\d]([-\w.]{0,61}[a-zA-Z\d])?)?$/;
const TOLERATION_FIELDS = ['key', 'operator', 'value', 'effect', 'tolerationSeconds'];

export class KubernetesSettings {
  readonly namespace: string;
  /** Without it, the service account of the control plane's own pod is used. */
  readonly kubeconfig: string | undefined;
  /** By wrapper type. An engine without an image cannot be started. */
  readonly images: Record<string, string | undefined>;
  readonly imagePullPolicy: (typeof PULL_POLICIES)[number];
  readonly imagePullSecrets: string[];
  readonly serviceAccount: string | undefined;
  readonly podLabels: Record<string, string>;
  readonly nodeSelector: Record<string, string>;
  readonly tolerations: V1Toleration[];
  readonly minDiskGb: number;
  readonly scheduleTimeoutSeconds: number;
  readonly pullTimeoutSeconds: number;
  readonly resizeTimeoutSeconds: number;
  readonly inherited: [string, string][];

  constructor(environment: Environment) {
    this.namespace = environment.text('K8S_NAMESPACE');
    if (!NAMESPACE.test(this.namespace)) {
      throw new StartupError(`GRAPH_OLAP_K8S_NAMESPACE is no namespace: "${this.namespace}".`);
    }
    this.kubeconfig = environment.optional('K8S_KUBECONFIG');
    // In a cluster a replica's own address ends with it, and wrappers outlive it.
    if (!this.kubeconfig) environment.text('INTERNAL_URL');
    this.images = readImages(environment);
    this.imagePullPolicy = environment.choice(
      'K8S_IMAGE_PULL_POLICY',
      PULL_POLICIES,
      'IfNotPresent',
    );
    this.imagePullSecrets = environment.list('K8S_IMAGE_PULL_SECRETS');
    this.serviceAccount = environment.optional('K8S_SERVICE_ACCOUNT');
    this.podLabels = readLabels(environment, 'K8S_POD_LABELS');
    this.nodeSelector = readLabels(environment, 'K8S_NODE_SELECTOR');
    this.tolerations = readTolerations(environment);
    this.minDiskGb = environment.integer('K8S_MIN_DISK_GB', 10);
    this.scheduleTimeoutSeconds = environment.integer('K8S_SCHEDULE_TIMEOUT_SECONDS', 300);
    this.pullTimeoutSeconds = environment.integer('K8S_PULL_TIMEOUT_SECONDS', 60);
    this.resizeTimeoutSeconds = environment.integer('K8S_RESIZE_TIMEOUT_SECONDS', 20);
    this.inherited = environment.matching(INHERITED_SETTING);
  }
}

function readImages(environment: Environment): Record<string, string | undefined> {
  const kinds = Object.entries(POD_KINDS);
  const images = kinds.map(([type, kind]) => [type, environment.optional(kind.imageSetting)]);
  if (images.some(([, image]) => image)) return Object.fromEntries(images);
  const names = kinds.map(([, { imageSetting }]) => `GRAPH_OLAP_${imageSetting}`);
  throw new StartupError(`Set ${names.join(' or ')}; there is no default image.`);
}

function readLabels(environment: Environment, name: string): Record<string, string> {
  const text = environment.text(name, '{}');
  const labels = parseJson(text);
  const isLabel = ([key, value]: [string, unknown]) =>
    LABEL_KEY.test(key) && typeof value === 'string' && LABEL_VALUE.test(value);
  if (isObject(labels) && Object.entries(labels).every(isLabel)) {
    return labels as Record<string, string>;
  }
  throw new StartupError(
    `GRAPH_OLAP_${name} must be a JSON object of Kubernetes labels, such as {"pool":"graphs"}, ` +
      `not ${text}.`,
  );
}

function readTolerations(environment: Environment): V1Toleration[] {
  const text = environment.text('K8S_TOLERATIONS', '[]');
  const tolerations = parseJson(text);
  // The client would drop a misspelt field, and a toleration without a key tolerates everything.
  const isToleration = (item: unknown) =>
    isObject(item) && Object.keys(item).every((field) => TOLERATION_FIELDS.includes(field));
  if (Array.isArray(tolerations) && tolerations.every(isToleration)) return tolerations;
  throw new StartupError(
    'GRAPH_OLAP_K8S_TOLERATIONS must be a JSON list of objects with the fields ' +
      `${TOLERATION_FIELDS.join(', ')}, not ${text}.`,
  );
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
