import { messageOf } from '@graph-olap/domain';
import { StartupError } from '@graph-olap/service-kit';
import * as k8s from '@kubernetes/client-node';
import { Refusal, translate } from './api-errors.js';
import { INSTALLATION_LABEL } from './labels.js';
import { CONTAINER } from './manifests.js';
import type { Resources } from './manifests.js';
import { thousandthsOf } from './quantity.js';
import type { KubernetesSettings } from './settings.js';

const REQUEST_TIMEOUT_MS = 10_000;

export interface WatchOptions {
  resourceVersion: string | undefined;
  timeoutSeconds: number;
  onEvent(type: string, pod: k8s.V1Pod): void;
  onEnd(error: unknown): void;
}

interface PodMetrics {
  containers?: { name: string; usage: { memory: string } }[];
}

/** Every call to the API server. A new one needs its row in `KUBERNETES_PERMISSIONS`. */
export class Cluster {
  private readonly config: k8s.KubeConfig;
  private readonly core: k8s.CoreV1Api;
  private readonly custom: k8s.CustomObjectsApi;
  private readonly namespace: string;
  private readonly labelSelector: string;

  constructor({ kubeconfig, namespace }: KubernetesSettings, installationId: string) {
    this.namespace = namespace;
    this.labelSelector = `${INSTALLATION_LABEL}=${installationId}`;
    this.config = loadConfig(kubeconfig);
    const configuration = withTimeout(this.config);
    this.core = new k8s.CoreV1Api(configuration);
    this.custom = new k8s.CustomObjectsApi(configuration);
  }

  /** Returns false if the name is taken. */
  createPod(body: k8s.V1Pod): Promise<boolean> {
    const request = { namespace: this.namespace, body };
    return created('create the pod', this.core.createNamespacedPod(request));
  }

  /** Returns false if the name is taken. */
  createSecret(body: k8s.V1Secret): Promise<boolean> {
    const request = { namespace: this.namespace, body };
    return created("create the pod's Secret", this.core.createNamespacedSecret(request));
  }

  readPod(name: string): Promise<k8s.V1Pod | undefined> {
    const request = { namespace: this.namespace, name };
    return ifPresent('read the pod', this.core.readNamespacedPod(request));
  }

  listPods(limit?: number): Promise<k8s.V1PodList> {
    const request = { namespace: this.namespace, labelSelector: this.labelSelector, limit };
    return answerOf('list pods', this.core.listNamespacedPod(request));
  }

  /** Without grace: nothing in it is wanted, and a lost node would hold its name for ever. */
  async deletePod(name: string): Promise<void> {
    const request = { namespace: this.namespace, name, gracePeriodSeconds: 0 };
    await ifPresent('delete the pod', this.core.deleteNamespacedPod(request));
  }

  async deleteSecret(name: string): Promise<void> {
    const request = { namespace: this.namespace, name };
    await ifPresent("delete the pod's Secret", this.core.deleteNamespacedSecret(request));
  }

  /** Only records the wish; the pod's status tells what comes of it. */
  requestResize(name: string, resources: Resources): Promise<k8s.V1Pod> {
    const body = { spec: { containers: [{ name: CONTAINER, resources }] } };
    const merge = k8s.setHeaderOptions('Content-Type', k8s.PatchStrategy.StrategicMergePatch);
    const request = { namespace: this.namespace, name, body };
    return answerOf('resize the pod', this.core.patchNamespacedPodResize(request, merge));
  }

  /** Undefined without a metrics server, and until it has first measured the pod. */
  async memoryBytes(name: string): Promise<number | undefined> {
    const kind = { group: 'metrics.k8s.io', version: 'v1beta1', plural: 'pods' };
    const metrics = await ifPresent<PodMetrics>(
      "read the pod's metrics",
      this.custom.getNamespacedCustomObject({ ...kind, namespace: this.namespace, name }),
    );
    const usage = metrics?.containers?.find((container) => container.name === CONTAINER)?.usage;
    const thousandths = thousandthsOf(usage?.memory);
    return thousandths && Math.round(thousandths / 1000);
  }

  watchPods({ onEvent, onEnd, ...query }: WatchOptions): Promise<AbortController> {
    const path = `/api/v1/namespaces/${this.namespace}/pods`;
    const parameters = { ...query, labelSelector: this.labelSelector };
    return new k8s.Watch(this.config).watch(path, parameters, onEvent, onEnd);
  }
}

/** Never the client's default, which would put pods on whatever cluster ~/.kube/config names. */
function loadConfig(file: string | undefined): k8s.KubeConfig {
  const config = new k8s.KubeConfig();
  if (file) {
    try {
      config.loadFromFile(file);
    } catch (error) {
      throw new StartupError(`GRAPH_OLAP_K8S_KUBECONFIG cannot be read: ${messageOf(error)}`);
    }
  } else if (process.env.KUBERNETES_SERVICE_HOST) {
    config.loadFromCluster();
  } else {
    throw new StartupError('This is not a pod, so set GRAPH_OLAP_K8S_KUBECONFIG to a kubeconfig.');
  }
  return config;
}

/** The client would wait for ever, while the reconciler holds the instance's row. */
function withTimeout(config: k8s.KubeConfig): k8s.Configuration {
  const server = config.getCurrentCluster()?.server;
  if (!server) throw new StartupError('GRAPH_OLAP_K8S_KUBECONFIG has no current context.');
  const pre = async (request: k8s.RequestContext) => {
    request.setSignal(AbortSignal.timeout(REQUEST_TIMEOUT_MS));
    return request;
  };
  return k8s.createConfiguration({
    baseServer: new k8s.ServerConfiguration(server, {}),
    authMethods: { default: config },
    promiseMiddleware: [{ pre, post: async (response) => response }],
  });
}

function answerOf<T>(action: string, call: Promise<T>): Promise<T> {
  return call.catch((error) => Promise.reject(translate(action, error)));
}

function ifPresent<T>(action: string, call: Promise<T>): Promise<T | undefined> {
  return answerOf(action, call).catch((error) => {
    if (error instanceof Refusal && error.httpStatus === 404) return undefined;
    throw error;
  });
}

async function created(action: string, call: Promise<unknown>): Promise<boolean> {
  try {
    await answerOf(action, call);
    return true;
  } catch (error) {
    if (error instanceof Refusal && error.reason === 'AlreadyExists') return false;
    throw error;
  }
}
