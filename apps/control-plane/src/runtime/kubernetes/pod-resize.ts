import { setTimeout } from 'node:timers/promises';
import { AppError, messageOf, UnavailableError } from '@graph-olap/domain';
import type { V1Pod, V1PodCondition } from '@kubernetes/client-node';
import type { WrapperSize } from '../runtime.js';
import type { Cluster } from './cluster.js';
import { resourcesFor } from './manifests.js';
import type { Resources } from './manifests.js';
import { containerStatusOf } from './pod-state.js';
import { thousandthsOf } from './quantity.js';

const POLL_MS = 200;

/** Resizes one pod in place, and returns only when its container has the new size. */
export class PodResize {
  constructor(
    private readonly cluster: Cluster,
    private readonly name: string,
    private readonly timeoutSeconds: number,
  ) {}

  async run(from: WrapperSize, to: WrapperSize): Promise<void> {
    const wanted = resourcesFor(to);
    const { metadata } = await this.cluster.requestResize(this.name, wanted);
    const outcome = await this.outcomeFor(metadata?.uid, wanted).catch((error) => {
      if (error instanceof AppError) return error;
      throw error;
    });
    if (outcome === 'resized') return;
    if (outcome === 'ended') {
      throw new UnavailableError('Its pod ended during the resize. Try again once it runs.');
    }
    // Left standing, the node could grant it later, beyond what the owner's limit has counted.
    const withdrawal = await this.cluster.requestResize(this.name, resourcesFor(from)).then(
      () => 'The request was withdrawn.',
      (failure) => `The request could not be withdrawn. ${messageOf(failure)}`,
    );
    throw new AppError(outcome.code, `${outcome.message} ${withdrawal}`, outcome.details);
  }

  private async outcomeFor(uid: string | undefined, wanted: Resources) {
    const deadline = performance.now() + this.timeoutSeconds * 1000;
    for (;;) {
      const pod = await this.cluster.readPod(this.name);
      const isSamePod = pod !== undefined && pod.metadata?.uid === uid;
      if (!isSamePod || containerStatusOf(pod)?.state?.terminated) return 'ended' as const;
      const pending = conditionOf(pod, 'PodResizePending');
      const inProgress = conditionOf(pod, 'PodResizeInProgress');
      if (!inProgress && hasResources(pod, wanted)) return 'resized' as const;
      if (pending) throw notGranted(pending);
      if (inProgress?.reason === 'Error') {
        const message = `Its node failed to resize the pod (${inProgress.message}).`;
        throw new UnavailableError(message, { reason: 'Error' });
      }
      if (performance.now() > deadline) {
        throw new UnavailableError(
          `Its node did not resize the pod within ${this.timeoutSeconds} s ` +
            '(GRAPH_OLAP_K8S_RESIZE_TIMEOUT_SECONDS).',
          { reason: 'Timeout' },
        );
      }
      await setTimeout(POLL_MS);
    }
  }
}

function notGranted({ reason, message }: V1PodCondition): AppError {
  if (reason === 'Infeasible') {
    const advice = 'Ask for less, or start a new instance.';
    const text = `Its node can never hold that size (${reason}: ${message}). ${advice}`;
    return new AppError('INVALID_STATE', text, { reason });
  }
  const text = `Its node has no room for that size now (${reason}: ${message}). Try again later.`;
  return new UnavailableError(text, { reason });
}

/** Leaves out what the node said of an earlier request. */
function conditionOf(pod: V1Pod, wanted: string): V1PodCondition | undefined {
  const generation = pod.metadata?.generation ?? 0;
  return pod.status?.conditions?.find(
    ({ type, status, observedGeneration = generation }) =>
      type === wanted && status === 'True' && observedGeneration >= generation,
  );
}

/** By value, since the node may write 2Gi as 2147483648. */
function hasResources(pod: V1Pod, wanted: Resources): boolean {
  const actual = containerStatusOf(pod)?.resources;
  return (['requests', 'limits'] as const).every((side) =>
    Object.entries(wanted[side]).every(
      ([name, quantity]) => thousandthsOf(actual?.[side]?.[name]) === thousandthsOf(quantity),
    ),
  );
}
