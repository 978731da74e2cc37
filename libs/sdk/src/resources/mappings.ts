import type * as dto from '../contract.js';
import type { CallOptions, ControlPlane, CreateOptions, Filter } from '../http/routes.js';
import type { Pages } from '../pages.js';

/** Graphs described as SQL, and their versions. */
export class Mappings {
  constructor(private readonly api: ControlPlane) {}

  list(filter?: Filter<'GET /api/mappings'>, options?: CallOptions): Pages<dto.MappingSummary> {
    return this.api.pages('GET /api/mappings', { ...options, query: filter });
  }

  get(id: number, options?: CallOptions): Promise<dto.Mapping> {
    return this.api.call('GET /api/mappings/{id}', { ...options, path: [id] });
  }

  async create(body: dto.CreateMapping, options?: CreateOptions): Promise<dto.Mapping> {
    return this.warn(
      await this.api.call('POST /api/mappings', { ...options, body, creates: true }),
    );
  }

  /** With definitions or row rules, this makes a new version. */
  async update(id: number, body: dto.UpdateMapping, options?: CallOptions): Promise<dto.Mapping> {
    const request = { ...options, path: [id], body, isRepeatable: false };
    return this.warn(await this.api.call('PUT /api/mappings/{id}', request));
  }

  copy(id: number, body: dto.CopyMapping = {}, options?: CreateOptions): Promise<dto.Mapping> {
    return this.api.call('POST /api/mappings/{id}/copy', {
      ...options,
      path: [id],
      body,
      creates: true,
    });
  }

  setLifecycle(id: number, body: dto.Lifecycle, options?: CallOptions): Promise<dto.Mapping> {
    return this.api.call('PUT /api/mappings/{id}/lifecycle', { ...options, path: [id], body });
  }

  delete(id: number, options?: CallOptions): Promise<void> {
    return this.api.call('DELETE /api/mappings/{id}', { ...options, path: [id] });
  }

  versions(
    id: number,
    filter?: Filter<'GET /api/mappings/{id}/versions'>,
    options?: CallOptions,
  ): Pages<dto.MappingVersion> {
    return this.api.pages('GET /api/mappings/{id}/versions', {
      ...options,
      path: [id],
      query: filter,
    });
  }

  version(id: number, version: number, options?: CallOptions): Promise<dto.MappingVersion> {
    return this.api.call('GET /api/mappings/{id}/versions/{version}', {
      ...options,
      path: [id, version],
    });
  }

  diff(id: number, from: number, to: number, options?: CallOptions): Promise<dto.MappingDiff> {
    return this.api.call('GET /api/mappings/{id}/versions/{from_version}/diff/{to_version}', {
      ...options,
      path: [id, from, to],
    });
  }

  tree(
    id: number,
    filter?: Filter<'GET /api/mappings/{id}/tree'>,
    options?: CallOptions,
  ): Promise<dto.MappingTree> {
    return this.api.call('GET /api/mappings/{id}/tree', { ...options, path: [id], query: filter });
  }

  snapshots(
    id: number,
    filter?: Filter<'GET /api/mappings/{id}/snapshots'>,
    options?: CallOptions,
  ): Pages<dto.Snapshot> {
    return this.api.pages('GET /api/mappings/{id}/snapshots', {
      ...options,
      path: [id],
      query: filter,
    });
  }

  instances(
    id: number,
    filter?: Filter<'GET /api/mappings/{id}/instances'>,
    options?: CallOptions,
  ): Pages<dto.Instance> {
    return this.api.pages('GET /api/mappings/{id}/instances', {
      ...options,
      path: [id],
      query: filter,
    });
  }

  /** Proposes a mapping from the keys in the warehouse's tables. Nothing is saved. */
  suggest(body: dto.SuggestMapping = {}, options?: CallOptions): Promise<dto.MappingSuggestion> {
    return this.api.call('POST /api/mappings/suggest', { ...options, body, isRepeatable: true });
  }

  private warn(mapping: dto.Mapping): dto.Mapping {
    this.api.transport.warn(mapping.warnings);
    return mapping;
  }
}
