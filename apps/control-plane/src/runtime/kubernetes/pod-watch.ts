import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import type { V1Pod, V1Status } from '@kubernetes/client-node';
import type { Cluster } from './cluster.js';
import { INSTANCE_LABEL } from './labels.js';

/** The server ends each watch after this long, so there is a new list at least as often. */
const WATCH_SECONDS = 300;
const SILENT_CONNECTION_MS = (WATCH_SECONDS + 30) * 1000;
const SHORTEST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 30_000;

/** Told of each pod as it is or becomes; without one, that the instance's pod has gone. */
export type PodListener = (instanceId: number, pod?: V1Pod) => void;

/**
 * Lists, watches from that list, and begins again however the watch ends, so a 410 needs no care
 * of its own. The client's informer stops for good at most errors.
 */
export class PodWatch {
  private readonly stopping = new AbortController();
  private known = new Set<number>();

  constructor(
    private readonly cluster: Cluster,
    private readonly listener: PodListener,
  ) {}

  /** Resolves once stopped. */
  async run(): Promise<void> {
    const { signal } = this.stopping;
    let pauseMs = SHORTEST_PAUSE_MS;
    while (!signal.aborted) {
      const began = performance.now();
      try {
        await this.watchFrom(await this.relist());
        pauseMs = SHORTEST_PAUSE_MS;
      } catch (error) {
        if (!signal.aborted) log.warn(`The watch on pods starts again: ${messageOf(error)}`);
        const hasLasted = performance.now() - began > LONGEST_PAUSE_MS;
        pauseMs = hasLasted ? SHORTEST_PAUSE_MS : Math.min(2 * pauseMs, LONGEST_PAUSE_MS);
      }
      await sleep(pauseMs, undefined, { signal }).catch(() => {});
    }
  }

  /** So that a pod which comes and goes between two watches is missed by the next list. */
  expect(instanceId: number): void {
    this.known.add(instanceId);
  }

  stop(): void {
    this.stopping.abort();
  }

  private async relist(): Promise<string | undefined> {
    const expected = [...this.known];
    const { items, metadata } = await this.cluster.listPods();
    const listed = new Set(items.map(instanceIdOf));
    for (const id of expected) if (!listed.has(id)) this.tell(id);
    for (const pod of items) this.tell(instanceIdOf(pod), pod);
    return metadata?.resourceVersion;
  }

  private async watchFrom(resourceVersion: string | undefined): Promise<void> {
    const { signal } = this.stopping;
    if (signal.aborted) return;
    const ending = new AbortController();
    const ended = once(ending.signal, 'abort');
    const onEnd = (error?: unknown) => ending.abort(error ?? null);
    const onStop = () => onEnd();
    const timer = setTimeout(onEnd, SILENT_CONNECTION_MS, new Error('it fell silent'));
    signal.addEventListener('abort', onStop);
    const onEvent = (type: string, object: V1Pod) => {
      if (type === 'ERROR') onEnd(new Error((object as V1Status).message));
      else this.tell(instanceIdOf(object), type === 'DELETED' ? undefined : object);
    };
    // Not awaited: it settles only once the server has answered, which may be never.
    this.cluster
      .watchPods({ resourceVersion, timeoutSeconds: WATCH_SECONDS, onEvent, onEnd })
      .then((request) => ended.then(() => request.abort()))
      .catch(onEnd);
    await ended;
    clearTimeout(timer);
    signal.removeEventListener('abort', onStop);
    if (ending.signal.reason) throw ending.signal.reason;
  }

  private tell(instanceId: number, pod?: V1Pod): void {
    if (!Number.isSafeInteger(instanceId)) return;
    if (pod) this.known.add(instanceId);
    else this.known.delete(instanceId);
    this.listener(instanceId, pod);
  }
}

function instanceIdOf(pod: V1Pod): number {
  return Number(pod.metadata?.labels?.[INSTANCE_LABEL]);
}
