import type * as dto from '../contract.js';
import type { CallOptions, ControlPlane, CreateOptions, Filter } from '../http/routes.js';
import type { Pages } from '../pages.js';
import { InstanceFailedError } from '../errors.js';
import { Connection } from '../graph/connection.js';
import { warningsOf } from '../warnings.js';
import { settled } from './waiting.js';
import type { WaitOptions } from './waiting.js';

/** Graph databases, each loaded from one snapshot. */
export class Instances {
  constructor(private readonly api: ControlPlane) {}

  list(filter?: Filter<'GET /api/instances'>, options?: CallOptions): Pages<dto.Instance> {
    return this.api.pages('GET /api/instances', { ...options, query: filter });
  }

  get(id: number, options?: CallOptions): Promise<dto.Instance> {
    return this.api.call('GET /api/instances/{id}', { ...options, path: [id] });
  }

  /** From a `mapping_id` or a `snapshot_id`. */
  create(body: dto.CreateInstance, options?: CreateOptions): Promise<dto.Instance> {
    return this.api.call('POST /api/instances', { ...options, body, creates: true });
  }

  async createAndWait(
    body: dto.CreateInstance,
    options: CreateOptions & WaitOptions<dto.Progress> = {},
  ): Promise<dto.Instance> {
    const { id } = await this.create(body, options);
    return this.waitUntilRunning(id, options);
  }

  /** Reports skipped rows to the client's `onWarning`. */
  async waitUntilRunning(
    id: number,
    options: WaitOptions<dto.Progress> = {},
  ): Promise<dto.Instance> {
    const { signal } = options;
    const get = (wait: number): Promise<dto.Instance> =>
      this.api.call('GET /api/instances/{id}', {
        signal,
        path: [id],
        query: { wait },
        worksForMs: wait * 1000,
      });
    const progress = (): Promise<dto.Progress> => this.progress(id, { signal });
    const underWay = ['waiting_for_snapshot', 'starting'];
    const instance = await settled({ name: `Instance ${id}`, underWay, get, progress }, options);
    if (instance.status !== 'running') throw new InstanceFailedError(instance);
    this.api.transport.warn(warningsOf(instance));
    return instance;
  }

  /** Given an id, this waits until the instance runs. */
  async connect(
    instance: number | dto.Instance,
    options?: WaitOptions<dto.Progress>,
  ): Promise<Connection> {
    const running =
      typeof instance === 'number' ? await this.waitUntilRunning(instance, options) : instance;
    return new Connection(this.api.transport, running);
  }

  progress(id: number, options?: CallOptions): Promise<dto.Progress> {
    return this.api.call('GET /api/instances/{id}/progress', { ...options, path: [id] });
  }

  events(
    id: number,
    filter?: Filter<'GET /api/instances/{id}/events'>,
    options?: CallOptions,
  ): Pages<dto.InstanceEvent> {
    return this.api.pages('GET /api/instances/{id}/events', {
      ...options,
      path: [id],
      query: filter,
    });
  }

  /** How many more the caller may start. */
  userStatus(options?: CallOptions): Promise<dto.UserInstanceStatus> {
    return this.api.call('GET /api/instances/user/status', options);
  }

  update(id: number, body: dto.Rename, options?: CallOptions): Promise<dto.Instance> {
    return this.api.call('PUT /api/instances/{id}', { ...options, path: [id], body });
  }

  setLifecycle(id: number, body: dto.Lifecycle, options?: CallOptions): Promise<dto.Instance> {
    return this.api.call('PUT /api/instances/{id}/lifecycle', { ...options, path: [id], body });
  }

  updateCpu(id: number, cores: number, options?: CallOptions): Promise<dto.Instance> {
    return this.api.call('PUT /api/instances/{id}/cpu', {
      ...options,
      path: [id],
      body: { cpu_cores: cores },
    });
  }

  updateMemory(id: number, gigabytes: number, options?: CallOptions): Promise<dto.Instance> {
    return this.api.call('PUT /api/instances/{id}/memory', {
      ...options,
      path: [id],
      body: { memory_gb: gigabytes },
    });
  }

  terminate(id: number, options?: CallOptions): Promise<void> {
    return this.api.call('DELETE /api/instances/{id}', { ...options, path: [id] });
  }
}
