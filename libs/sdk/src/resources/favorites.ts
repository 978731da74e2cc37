import type * as dto from '../contract.js';
import type { CallOptions, ControlPlane, Filter } from '../http/routes.js';

/** The caller's bookmarks. */
export class Favorites {
  constructor(private readonly api: ControlPlane) {}

  list(filter?: Filter<'GET /api/favorites'>, options?: CallOptions): Promise<dto.Favorite[]> {
    return this.api.call('GET /api/favorites', { ...options, query: filter });
  }

  add(
    type: dto.Favorite['resource_type'],
    id: number,
    options?: CallOptions,
  ): Promise<dto.Favorite> {
    return this.api.call('POST /api/favorites', {
      ...options,
      body: { resource_type: type, resource_id: id },
    });
  }

  remove(
    type: dto.Favorite['resource_type'],
    id: number,
    options?: CallOptions,
  ): Promise<dto.Deleted> {
    return this.api.call('DELETE /api/favorites/{resource_type}/{resource_id}', {
      ...options,
      path: [type, id],
    });
  }
}
