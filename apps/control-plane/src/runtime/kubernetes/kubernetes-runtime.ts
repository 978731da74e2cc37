import { messageOf } from '@graph-olap/domain';
import type { WrapperType } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import { Runtime, StartRefused } from '../runtime.js';
import type { WrapperListener, WrapperSize, WrapperSpec, WrapperState } from '../runtime.js';
import { Refusal } from './api-errors.js';
import { Cluster } from './cluster.js';
import { SLUG_LABEL } from './labels.js';
import { Manifests, nameOf } from './manifests.js';
import { PodResize } from './pod-resize.js';
import { stateOfPod } from './pod-state.js';
import { PodWatch } from './pod-watch.js';
import type { KubernetesSettings } from './settings.js';
import { POD_KINDS } from './wrapper-types.js';

/**
 * Runs each wrapper as a pod, which outlives this replica. Every decision rests on a fresh read,
 * made under the instance's lock; the watch only says when to look.
 */
export class KubernetesRuntime extends Runtime {
  override readonly isConfined = true;
  private readonly cluster: Cluster;
  private readonly manifests: Manifests;
  private podWatch?: PodWatch;
  private watching?: Promise<void>;

  constructor(
    private readonly settings: KubernetesSettings,
    installationId: string,
  ) {
    super();
    this.cluster = new Cluster(settings, installationId);
    this.manifests = new Manifests(settings, installationId);
  }

  async whyUnavailable(type: WrapperType): Promise<string | undefined> {
    if (this.settings.images[type]) return undefined;
    const setting = `GRAPH_OLAP_${POD_KINDS[type].imageSetting}`;
    return `this cluster has no image for wrapper_type ${type}. An operator can set ${setting}.`;
  }

  async start(spec: WrapperSpec): Promise<void> {
    const obstacle = await this.whyUnavailable(spec.wrapperType);
    if (obstacle) throw new StartRefused(obstacle);
    try {
      await this.storeToken(spec);
      await this.cluster.createPod(this.manifests.pod(spec));
    } catch (error) {
      throw error instanceof Refusal ? new StartRefused(error.message) : error;
    }
    this.podWatch?.expect(spec.instanceId);
  }

  async stateOf(slug: string): Promise<WrapperState> {
    return stateOfPod(await this.cluster.readPod(nameOf(slug)), this.settings);
  }

  /** The pod goes last: it is what `list` finds, should this be cut short. */
  async remove(slug: string): Promise<void> {
    await this.cluster.deleteSecret(nameOf(slug));
    await this.cluster.deletePod(nameOf(slug));
  }

  async list(): Promise<string[]> {
    const { items } = await this.cluster.listPods();
    return items.flatMap(({ metadata }) => metadata?.labels?.[SLUG_LABEL] ?? []);
  }

  follow(listener: WrapperListener): void {
    this.podWatch = new PodWatch(this.cluster, (instanceId, pod) => {
      if (stateOfPod(pod, this.settings).kind !== 'alive') listener.changed(instanceId);
    });
    this.watching = this.podWatch.run();
  }

  override resize(slug: string, from: WrapperSize, to: WrapperSize): Promise<void> {
    const { resizeTimeoutSeconds } = this.settings;
    return new PodResize(this.cluster, nameOf(slug), resizeTimeoutSeconds).run(from, to);
  }

  override memoryBytes(slug: string): Promise<number | undefined> {
    return this.cluster.memoryBytes(nameOf(slug)).catch((error) => {
      log.warn({ slug }, messageOf(error));
      return undefined;
    });
  }

  async ping(): Promise<void> {
    await this.cluster.listPods(1);
  }

  async close(): Promise<void> {
    this.podWatch?.stop();
    await this.watching;
  }

  /** One left by an earlier pod may be from an earlier service key, and we may not read it. */
  private async storeToken(spec: WrapperSpec): Promise<void> {
    const secret = this.manifests.secret(spec);
    if (await this.cluster.createSecret(secret)) return;
    await this.cluster.deleteSecret(nameOf(spec.slug));
    await this.cluster.createSecret(secret);
  }
}
