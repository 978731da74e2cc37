import type { V1ContainerStateTerminated, V1ContainerStatus, V1Pod } from '@kubernetes/client-node';
import type { WrapperState } from '../runtime.js';
import { CONTAINER } from './manifests.js';
import type { KubernetesSettings } from './settings.js';
import { POD_KINDS } from './wrapper-types.js';

type Patience = Pick<KubernetesSettings, 'scheduleTimeoutSeconds' | 'pullTimeoutSeconds'>;

const STARTING = ['ContainerCreating', 'PodInitializing'];
const NEVER_MENDS = ['InvalidImageName', 'ErrImageNeverPull'];
const IMAGE_SETTINGS = Object.values(POD_KINDS).map((kind) => `GRAPH_OLAP_${kind.imageSetting}`);

export function containerStatusOf(pod: V1Pod): V1ContainerStatus | undefined {
  return pod.status?.containerStatuses?.find(({ name }) => name === CONTAINER);
}

/** What a pod means for its instance. It may come from a watch, where times are text. */
export function stateOfPod(pod: V1Pod | undefined, patience: Patience): WrapperState {
  if (!pod) return { kind: 'absent' };
  const { metadata = {}, status = {} } = pod;
  // Already given up, and only a finalizer keeps its name.
  if (metadata.deletionGracePeriodSeconds === 0) return { kind: 'leaving' };

  const { terminated, waiting } = containerStatusOf(pod)?.state ?? {};
  // Exit code 137 alone proves nothing: any SIGKILL gives it.
  if (terminated?.reason === 'OOMKilled') {
    return { kind: 'ended', cause: 'out of memory', isOutOfMemory: true };
  }
  const hasEnded = terminated || status.phase === 'Failed' || status.phase === 'Succeeded';
  if (hasEnded || metadata.deletionTimestamp) {
    return { kind: 'ended', cause: causeOf(pod, terminated), isOutOfMemory: false };
  }

  const scheduled = status.conditions?.find(({ type }) => type === 'PodScheduled');
  if (scheduled?.reason === 'Unschedulable') {
    return {
      kind: 'blocked',
      reason:
        `No node can take its pod: ${sentence(scheduled.message)} ` +
        'End other instances, ask for fewer cores, or have an operator add a node.',
      isHopeless: hasPassed(patience.scheduleTimeoutSeconds, metadata.creationTimestamp),
    };
  }
  if (waiting?.reason && !STARTING.includes(waiting.reason)) {
    const cause = sentence(`${waiting.reason}: ${waiting.message ?? 'no details'}`);
    return {
      kind: 'blocked',
      reason: waiting.reason.includes('Image')
        ? `Its image cannot be pulled. ${cause} Have an operator check ` +
          `${IMAGE_SETTINGS.join(', ')} and GRAPH_OLAP_K8S_IMAGE_PULL_SECRETS.`
        : `Its container cannot start. ${cause}`,
      isHopeless:
        NEVER_MENDS.includes(waiting.reason) ||
        hasPassed(patience.pullTimeoutSeconds, status.startTime),
    };
  }
  return { kind: 'alive' };
}

function causeOf(pod: V1Pod, terminated: V1ContainerStateTerminated | undefined): string {
  const { reason, message, conditions } = pod.status ?? {};
  const disruption = conditions?.find(
    ({ type, status }) => type === 'DisruptionTarget' && status === 'True',
  );
  if (reason) return withDetail(reason, message);
  if (disruption?.reason) return withDetail(disruption.reason, disruption.message);
  if (pod.metadata?.deletionTimestamp) return 'its pod was deleted';
  if (!terminated) return 'its pod ended';
  if (terminated.reason === 'StartError') return withDetail(terminated.reason, terminated.message);
  return lastWords(terminated.message) ?? `exit code ${terminated.exitCode}`;
}

/** The message is the log's tail, which has a fatal entry if the wrapper knew the cause. */
function lastWords(logTail = ''): string | undefined {
  const entry = logTail.split('\n').find((line) => line.startsWith('{"level":"fatal"'));
  try {
    return entry && JSON.parse(entry).msg;
  } catch {
    return undefined;
  }
}

function withDetail(reason: string, detail: string | undefined): string {
  return detail ? `${reason}: ${detail.trim()}` : reason;
}

function sentence(text = 'no details'): string {
  return text.trim().replace(/\.*$/, '.');
}

function hasPassed(seconds: number, since: Date | string | undefined): boolean {
  return since !== undefined && Date.now() - new Date(since).getTime() >= seconds * 1000;
}
