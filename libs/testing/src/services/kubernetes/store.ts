import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import type {
  V1ObjectMeta,
  V1Pod,
  V1PodSpec,
  V1PodStatus,
  V1Secret,
} from '@kubernetes/client-node';

export const NAMESPACE = 'graphs';
export const TOKEN = 'token-for-tests';

export interface Pod extends V1Pod {
  metadata: V1ObjectMeta & { name: string; generation: number };
  spec: V1PodSpec;
  status: V1PodStatus;
}

/** A failure, which is sent as the API's `Status` object. */
export class StatusError extends Error {
  constructor(
    readonly code: number,
    readonly reason: string,
    message: string,
  ) {
    super(message);
  }

  toJSON(): object {
    const { code, reason, message } = this;
    return { apiVersion: 'v1', kind: 'Status', status: 'Failure', code, reason, message };
  }
}

interface Change {
  version: number;
  type: 'ADDED' | 'MODIFIED' | 'DELETED';
  object: Pod;
}

function matches({ metadata }: Pod, selector: string): boolean {
  const terms = selector.split(',').filter(Boolean);
  return terms.map((term) => term.split('=')).every(([k, v]) => metadata.labels?.[k] === v);
}

/** One namespace's objects, and the watches on its pods. */
export class Store {
  readonly pods = new Map<string, Pod>();
  readonly secrets = new Map<string, V1Secret>();
  readonly watches = new Map<ServerResponse, string>();
  private history: Change[] = [];
  private version = 1;
  private oldestVersion = 0;

  pod(name: string): Pod {
    const pod = this.pods.get(name);
    if (!pod) throw new StatusError(404, 'NotFound', `pods "${name}" not found`);
    return pod;
  }

  list(selector: string): object {
    const items = [...this.pods.values()].filter((pod) => matches(pod, selector));
    const metadata = { resourceVersion: String(this.version) };
    return { apiVersion: 'v1', kind: 'PodList', metadata, items };
  }

  add(sent: Pod): Pod {
    const { name } = sent.metadata;
    if (this.pods.has(name)) {
      throw new StatusError(409, 'AlreadyExists', `pods "${name}" already exists`);
    }
    const pod = { ...structuredClone(sent), status: { phase: 'Pending' } };
    Object.assign(pod.metadata, {
      uid: randomUUID(),
      generation: 1,
      creationTimestamp: new Date(),
    });
    this.pods.set(name, pod);
    this.record('ADDED', pod);
    return pod;
  }

  /** Whether it is still here, and not another of its name. */
  holds(pod: Pod): boolean {
    return this.pods.get(pod.metadata.name) === pod;
  }

  setStatus(pod: Pod, changes: V1PodStatus): void {
    Object.assign(pod.status, changes);
    if (this.holds(pod)) this.record('MODIFIED', pod);
  }

  remove(pod: Pod): void {
    if (!this.holds(pod)) return;
    this.pods.delete(pod.metadata.name);
    this.record('DELETED', pod);
  }

  watch(response: ServerResponse, selector: string, since: number): void {
    response.writeHead(200, { 'content-type': 'application/json' }).flushHeaders();
    this.watches.set(response, selector);
    response.once('close', () => this.watches.delete(response));
    if (since < this.oldestVersion) return this.expire(response);
    for (const change of this.history) if (change.version > since) this.send(response, change);
  }

  /** Forgets the history, so that only a new list can tell a client what it has missed. */
  compact(): void {
    this.history = [];
    this.oldestVersion = this.version;
  }

  /** As the API server does, in an event of a watch that it has accepted. */
  expire(response: ServerResponse): void {
    const object = new StatusError(410, 'Expired', 'too old resource version');
    this.watches.delete(response);
    response.end(`${JSON.stringify({ type: 'ERROR', object })}\n`);
  }

  private record(type: Change['type'], pod: Pod): void {
    pod.metadata.resourceVersion = String(++this.version);
    const change = { version: this.version, type, object: structuredClone(pod) };
    this.history.push(change);
    for (const response of this.watches.keys()) this.send(response, change);
  }

  private send(response: ServerResponse, { type, object }: Change): void {
    if (!matches(object, this.watches.get(response) ?? '')) return;
    response.write(`${JSON.stringify({ type, object })}\n`);
  }
}
