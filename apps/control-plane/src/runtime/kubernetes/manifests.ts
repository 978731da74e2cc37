import type { V1ObjectMeta, V1Pod, V1Probe, V1Secret } from '@kubernetes/client-node';
import type { WrapperSize, WrapperSpec } from '../runtime.js';
import * as labels from './labels.js';
import type { KubernetesSettings } from './settings.js';
import { POD_KINDS } from './wrapper-types.js';

export const CONTAINER = 'wrapper';
const COMMAND = ['node', '/app/dist/graph-wrapper/main.js'];
const USER = 1000;
const TOKEN_KEY = 'token';
const SCRATCH = { name: 'scratch', mountPath: '/scratch' };
const TMP = { name: 'tmp', mountPath: '/tmp' };

/** One name for an instance's pod and Secret, so that two replicas cannot make two of either. */
export function nameOf(slug: string): string {
  return `wrapper-${slug}`;
}

export interface Resources {
  requests: Record<string, string>;
  limits: Record<string, string>;
}

/** All memory is reserved; cores may burst to double, which is the engine's number of threads. */
export function resourcesFor({ cpu_cores, memory_gb }: WrapperSize): Resources {
  const memory = `${memory_gb}Gi`;
  return {
    requests: { cpu: String(cpu_cores), memory },
    limits: { cpu: String(2 * cpu_cores), memory },
  };
}

/** The objects that make a wrapper. They hold none of the user's text. */
export class Manifests {
  constructor(
    private readonly settings: KubernetesSettings,
    private readonly installationId: string,
  ) {}

  /** The token is kept out of the pod, which anyone who may view the namespace can read. */
  secret(spec: WrapperSpec): V1Secret {
    return {
      apiVersion: 'v1',
      kind: 'Secret',
      metadata: this.metadata(spec),
      immutable: true,
      stringData: { [TOKEN_KEY]: spec.token },
    };
  }

  pod(spec: WrapperSpec): V1Pod {
    const { settings } = this;
    const { requests, limits } = resourcesFor(spec.size);
    const diskGb = spec.size.memory_gb * POD_KINDS[spec.wrapperType].diskPerMemory;
    const disk = { 'ephemeral-storage': `${Math.max(diskGb, settings.minDiskGb)}Gi` };
    const container = {
      name: CONTAINER,
      image: settings.images[spec.wrapperType],
      imagePullPolicy: settings.imagePullPolicy,
      command: COMMAND,
      env: this.environment(spec),
      ports: [{ name: 'http', containerPort: labels.WRAPPER_PORT }],
      resources: { requests: { ...requests, ...disk }, limits: { ...limits, ...disk } },
      resizePolicy: ['cpu', 'memory'].map((resourceName) => ({
        resourceName,
        restartPolicy: 'NotRequired',
      })),
      startupProbe: probe('/health', 2, 60),
      readinessProbe: probe('/ready', 10, 3),
      // Patient, since ending the pod costs its results.
      livenessProbe: probe('/health', 15, 12),
      securityContext: {
        readOnlyRootFilesystem: true,
        allowPrivilegeEscalation: false,
        capabilities: { drop: ['ALL'] },
      },
      volumeMounts: [SCRATCH, TMP],
      terminationMessagePolicy: 'FallbackToLogsOnError',
    };
    return {
      apiVersion: 'v1',
      kind: 'Pod',
      metadata: {
        ...this.metadata(spec),
        annotations: { 'cluster-autoscaler.kubernetes.io/safe-to-evict': 'false' },
      },
      spec: {
        containers: [container],
        // The reconciler restarts it: it counts crashes, and may choose more memory.
        restartPolicy: 'Never',
        terminationGracePeriodSeconds: 10,
        automountServiceAccountToken: false,
        enableServiceLinks: false,
        serviceAccountName: settings.serviceAccount,
        securityContext: {
          runAsNonRoot: true,
          runAsUser: USER,
          runAsGroup: USER,
          fsGroup: USER,
          seccompProfile: { type: 'RuntimeDefault' },
        },
        volumes: [SCRATCH, TMP].map(({ name }) => ({ name, emptyDir: {} })),
        nodeSelector: settings.nodeSelector,
        tolerations: settings.tolerations,
        imagePullSecrets: settings.imagePullSecrets.map((name) => ({ name })),
      },
    };
  }

  private metadata({ slug, instanceId, wrapperType }: WrapperSpec): V1ObjectMeta {
    return {
      name: nameOf(slug),
      labels: {
        ...this.settings.podLabels,
        ...labels.WRAPPER_LABELS,
        [labels.INSTALLATION_LABEL]: this.installationId,
        [labels.INSTANCE_LABEL]: String(instanceId),
        [labels.SLUG_LABEL]: slug,
        [labels.WRAPPER_TYPE_LABEL]: wrapperType,
      },
    };
  }

  private environment(spec: WrapperSpec) {
    const values = Object.entries({
      HOME: TMP.mountPath,
      TMPDIR: TMP.mountPath,
      GRAPH_OLAP_PORT: String(labels.WRAPPER_PORT),
      GRAPH_OLAP_CONTROL_PLANE_URL: spec.controlPlaneUrl,
      GRAPH_OLAP_WRAPPER_TYPE: spec.wrapperType,
      GRAPH_OLAP_INSTANCE_ID: String(spec.instanceId),
      GRAPH_OLAP_INSTANCE_DIR: SCRATCH.mountPath,
    });
    return [
      ...[...this.settings.inherited, ...values].map(([name, value]) => ({ name, value })),
      // A wrapper reports the address that it listens on, and the gateway calls it there.
      { name: 'GRAPH_OLAP_HOST', valueFrom: { fieldRef: { fieldPath: 'status.podIP' } } },
      {
        name: 'GRAPH_OLAP_INSTANCE_TOKEN',
        valueFrom: { secretKeyRef: { name: nameOf(spec.slug), key: TOKEN_KEY } },
      },
    ];
  }
}

function probe(path: string, periodSeconds: number, failureThreshold: number): V1Probe {
  const timeoutSeconds = Math.min(periodSeconds, 10);
  return { httpGet: { path, port: 'http' }, periodSeconds, timeoutSeconds, failureThreshold };
}
