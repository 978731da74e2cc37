import { once } from 'node:events';
import { createServer } from 'node:http';
import { listenOnLoopback } from '../../loopback.js';
import { TemporaryFolder } from '../../temporary-folder.js';
import { Kubelet } from './kubelet.js';
import type { Behaviour } from './kubelet.js';
import type { ApiRequest } from './routes.js';
import { NAMESPACE, StatusError, Store, TOKEN } from './store.js';
import type { Pod } from './store.js';

export interface Refusal {
  code: number;
  reason: string;
  message: string;
}

/** As much of a cluster as the pod runtime uses, with pods as processes on loopback. */
export class KubernetesApi {
  /** Every request so far. */
  readonly requests: ApiRequest[] = [];
  readonly store = new Store();
  readonly behaviour: Behaviour;
  /** Set it to refuse some requests. */
  refuse?: (request: ApiRequest) => Refusal | false;
  kubeconfig = '';
  /** The settings that point a control plane at it. */
  env: NodeJS.ProcessEnv = {};
  private readonly folder = new TemporaryFolder();
  private readonly kubelet: Kubelet;
  private readonly server = createServer();

  constructor(podEnv: NodeJS.ProcessEnv) {
    this.behaviour = { podEnv };
    this.kubelet = new Kubelet(this.store, this.behaviour, this.folder.path);
  }

  async listen(): Promise<void> {
    // Every test file imports this library, and few should pay for loading Express.
    const { apiRoutes } = await import('./routes.js');
    const { store, kubelet, behaviour } = this;
    const admit = (request: ApiRequest) => this.admit(request);
    this.server.on('request', apiRoutes({ store, kubelet, behaviour, admit }));
    const address = await listenOnLoopback(this.server);
    this.kubeconfig = this.folder.write('kubeconfig', kubeconfigFor(`http://${address}`));
    this.env = {
      GRAPH_OLAP_RUNTIME: 'kubernetes',
      GRAPH_OLAP_K8S_KUBECONFIG: this.kubeconfig,
      GRAPH_OLAP_K8S_NAMESPACE: NAMESPACE,
      GRAPH_OLAP_K8S_RYUGRAPH_IMAGE: 'graph-olap/wrapper-ryugraph:test',
      GRAPH_OLAP_K8S_FALKORDB_IMAGE: 'graph-olap/wrapper-falkordb:test',
    };
  }

  pods(): Pod[] {
    return [...this.store.pods.values()];
  }

  /** Ends a pod's processes, and resolves once its status gives this reason. */
  kill(pod: Pod, reason: 'OOMKilled' | 'Evicted' | 'Error'): Promise<void> {
    return this.kubelet.kill(pod, reason);
  }

  /** As someone else would, by force. */
  delete(pod: Pod): Promise<void> {
    return this.kubelet.remove(pod);
  }

  /** Deletes it gracefully on a node that never answers, so that it stays until it is forced. */
  strand(pod: Pod): void {
    Object.assign(pod.metadata, { deletionTimestamp: new Date(), deletionGracePeriodSeconds: 10 });
    this.store.setStatus(pod, {});
  }

  /** Starts the pods that an obstacle held up. */
  clearObstacle(): void {
    this.behaviour.obstacle = undefined;
    for (const pod of this.pods()) if (pod.status.phase === 'Pending') this.kubelet.start(pod);
  }

  /** Ends every watch, with a 410 or a broken connection, and forgets what has happened so far. */
  endWatches(how: 'expired' | 'dropped'): void {
    for (const response of [...this.store.watches.keys()]) {
      if (how === 'expired') this.store.expire(response);
      else response.destroy();
    }
    this.store.watches.clear();
    this.store.compact();
  }

  /** Every object that was sent, each patch as the partial pod that it is. */
  sentObjects(): object[] {
    return this.requests.flatMap(({ verb, name, body }) => {
      if (verb === 'create' && body) return [body];
      const pod = { apiVersion: 'v1', kind: 'Pod', metadata: { name } };
      return verb === 'patch' ? [{ ...pod, ...body }] : [];
    });
  }

  async stop(): Promise<void> {
    const closed = once(this.server.close(), 'close');
    this.server.closeAllConnections();
    await closed;
    await this.kubelet.stop();
    this.folder.remove();
  }

  private admit(request: ApiRequest): void {
    this.requests.push(request);
    const refusal = this.refuse?.(request);
    if (refusal) throw new StatusError(refusal.code, refusal.reason, refusal.message);
  }
}

function kubeconfigFor(server: string): string {
  return JSON.stringify({
    apiVersion: 'v1',
    kind: 'Config',
    // The client takes an http address only with this flag.
    clusters: [{ name: 'test', cluster: { server, 'insecure-skip-tls-verify': true } }],
    users: [{ name: 'test', user: { token: TOKEN } }],
    contexts: [{ name: 'test', context: { cluster: 'test', user: 'test' } }],
    'current-context': 'test',
  });
}

/** @param podEnv Added to each pod's environment, as its image would. */
export async function startKubernetesApi(podEnv: NodeJS.ProcessEnv = {}): Promise<KubernetesApi> {
  const api = new KubernetesApi(podEnv);
  await api.listen();
  return api;
}
