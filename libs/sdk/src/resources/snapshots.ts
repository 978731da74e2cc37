import type * as dto from '../contract.js';
import type { CallOptions, ControlPlane, CreateOptions, Filter } from '../http/routes.js';
import type { Pages } from '../pages.js';
import { SnapshotFailedError } from '../errors.js';
import { settled } from './waiting.js';
import type { WaitOptions } from './waiting.js';

/** A mapping's rows, exported at one time. */
export class Snapshots {
  constructor(private readonly api: ControlPlane) {}

  list(filter?: Filter<'GET /api/snapshots'>, options?: CallOptions): Pages<dto.Snapshot> {
    return this.api.pages('GET /api/snapshots', { ...options, query: filter });
  }

  get(id: number, options?: CallOptions): Promise<dto.Snapshot> {
    return this.api.call('GET /api/snapshots/{id}', { ...options, path: [id] });
  }

  create(body: dto.CreateSnapshot, options?: CreateOptions): Promise<dto.Snapshot> {
    return this.api.call('POST /api/snapshots', { ...options, body, creates: true });
  }

  async createAndWait(
    body: dto.CreateSnapshot,
    options: CreateOptions & WaitOptions<dto.SnapshotProgress> = {},
  ): Promise<dto.Snapshot> {
    const { id } = await this.create(body, options);
    return this.waitUntilReady(id, options);
  }

  async waitUntilReady(
    id: number,
    options: WaitOptions<dto.SnapshotProgress> = {},
  ): Promise<dto.Snapshot> {
    const { signal } = options;
    const get = (wait: number): Promise<dto.Snapshot> =>
      this.api.call('GET /api/snapshots/{id}', {
        signal,
        path: [id],
        query: { wait },
        worksForMs: wait * 1000,
      });
    const progress = (): Promise<dto.SnapshotProgress> => this.progress(id, { signal });
    const underWay = ['pending', 'creating'];
    const snapshot = await settled({ name: `Snapshot ${id}`, underWay, get, progress }, options);
    if (snapshot.status !== 'ready') throw new SnapshotFailedError(snapshot);
    return snapshot;
  }

  progress(id: number, options?: CallOptions): Promise<dto.SnapshotProgress> {
    return this.api.call('GET /api/snapshots/{id}/progress', { ...options, path: [id] });
  }

  update(id: number, body: dto.Rename, options?: CallOptions): Promise<dto.Snapshot> {
    return this.api.call('PUT /api/snapshots/{id}', { ...options, path: [id], body });
  }

  setLifecycle(id: number, body: dto.Lifecycle, options?: CallOptions): Promise<dto.Snapshot> {
    return this.api.call('PUT /api/snapshots/{id}/lifecycle', { ...options, path: [id], body });
  }

  /** Repeats the exports that failed. */
  retry(id: number, options?: CallOptions): Promise<dto.Snapshot> {
    return this.api.call('POST /api/snapshots/{id}/retry', { ...options, path: [id] });
  }

  delete(id: number, options?: CallOptions): Promise<void> {
    return this.api.call('DELETE /api/snapshots/{id}', { ...options, path: [id] });
  }
}
