import { join } from 'node:path';
import { messageOf } from '@graph-olap/domain';
import type { V1ContainerState, V1PodCondition } from '@kubernetes/client-node';
import { Container, POD_IP } from './container.js';
import type { Pod, Store } from './store.js';

/** How the cluster behaves from now on. */
export interface Behaviour {
  /** Added to each new pod's environment, as its image or a webhook would. */
  podEnv: NodeJS.ProcessEnv;
  /** What keeps new pods from starting. */
  obstacle?: 'Unschedulable' | 'ErrImagePull' | 'InvalidImageName';
  /** What comes of a resize, if not success. */
  resize?: 'Deferred' | 'Infeasible' | 'Error' | 'Ignored';
  /** What the metrics API gives for every pod, as a quantity. Without it, 404. */
  memoryUsage?: string;
}

/** A node acts some time after the API server has answered. */
const RESIZE_DELAY_MS = 50;

const RESIZE_CONDITIONS = {
  Deferred: { type: 'PodResizePending', message: "Node didn't have enough resource: memory" },
  Infeasible: { type: 'PodResizePending', message: "Node didn't have enough capacity: memory" },
  Error: { type: 'PodResizeInProgress', message: 'failed to write the cgroup' },
};

/** The scheduler and one node: starts pods, and writes their status. */
export class Kubelet {
  private readonly containers = new Map<Pod, Container>();
  private readonly outOfMemory = new WeakSet<Pod>();
  private started = 0;

  constructor(
    private readonly store: Store,
    private readonly behaviour: Behaviour,
    private readonly folder: string,
  ) {}

  start(pod: Pod): void {
    const { obstacle, podEnv } = this.behaviour;
    if (obstacle === 'Unschedulable') {
      const message = '0/1 nodes are available: 1 Insufficient memory.';
      const condition = { type: 'PodScheduled', status: 'False', reason: obstacle, message };
      return this.store.setStatus(pod, { conditions: [condition] });
    }
    pod.status.conditions = [{ type: 'PodScheduled', status: 'True' }];
    pod.status.startTime ??= new Date();
    if (obstacle) {
      const message = `failed to pull image "${pod.spec.containers[0].image}"`;
      return this.report(pod, 'Pending', { waiting: { reason: obstacle, message } });
    }
    try {
      this.run(pod, new Container(pod, this.store, join(this.folder, `${++this.started}`), podEnv));
    } catch (error) {
      const waiting = { reason: 'CreateContainerConfigError', message: messageOf(error) };
      this.report(pod, 'Pending', { waiting });
    }
  }

  /** Resolves once its status says so. */
  async kill(pod: Pod, reason: 'OOMKilled' | 'Evicted' | 'Error'): Promise<void> {
    if (reason === 'OOMKilled') this.outOfMemory.add(pod);
    if (reason === 'Evicted') {
      Object.assign(pod.status, { reason, message: 'The node was low on resource: memory.' });
    }
    const container = this.containers.get(pod);
    container?.kill();
    await container?.exitCode;
  }

  async remove(pod: Pod): Promise<void> {
    this.store.remove(pod);
    await this.containers.get(pod)?.remove();
    this.containers.delete(pod);
  }

  resize(pod: Pod): void {
    const { resize: outcome } = this.behaviour;
    if (outcome === 'Ignored') return;
    const { generation: observedGeneration } = pod.metadata;
    const act = () => {
      const [status] = pod.status.containerStatuses ?? [];
      if (!status || pod.metadata.generation !== observedGeneration) return;
      const wanted = structuredClone(pod.spec.containers[0].resources);
      const conditions: V1PodCondition[] = [{ type: 'PodScheduled', status: 'True' }];
      if (outcome && JSON.stringify(wanted) !== JSON.stringify(status.resources)) {
        const details = { status: 'True', reason: outcome, observedGeneration };
        conditions.push({ ...RESIZE_CONDITIONS[outcome], ...details });
      } else {
        status.resources = wanted;
      }
      this.store.setStatus(pod, { conditions });
    };
    setTimeout(act, RESIZE_DELAY_MS).unref();
  }

  async stop(): Promise<void> {
    await Promise.all([...this.containers.values()].map((container) => container.remove()));
  }

  private run(pod: Pod, container: Container): void {
    this.containers.set(pod, container);
    pod.status.podIP = POD_IP;
    this.report(pod, 'Running', { running: { startedAt: new Date() } });
    void container.exitCode.then((exitCode) => {
      if (exitCode === 0) {
        return this.report(pod, 'Succeeded', { terminated: { exitCode, reason: 'Completed' } });
      }
      const reason = this.outOfMemory.has(pod) ? 'OOMKilled' : 'Error';
      const keepsLog = pod.spec.containers[0].terminationMessagePolicy === 'FallbackToLogsOnError';
      const message = keepsLog ? container.logTail : undefined;
      this.report(pod, 'Failed', { terminated: { exitCode, reason, message } });
    });
  }

  private report(pod: Pod, phase: string, state: V1ContainerState): void {
    const { name, image = '', resources } = structuredClone(pod.spec.containers[0]);
    const status = { name, image, imageID: '', ready: false, restartCount: 0, resources, state };
    this.store.setStatus(pod, { phase, containerStatuses: [status] });
  }
}
