import type * as dto from '../contract.js';
import type { CallOptions, ControlPlane, Filter } from '../http/routes.js';
import type { Pages } from '../pages.js';

/** The caller's API keys. */
export class Keys {
  constructor(private readonly api: ControlPlane) {}

  /** Only this answer holds the key. A client that itself uses a key is refused. */
  create(body: dto.CreateApiKey, options?: CallOptions): Promise<dto.NewApiKey> {
    return this.api.call('POST /api/keys', { ...options, body });
  }

  list(filter?: Filter<'GET /api/keys'>, options?: CallOptions): Pages<dto.ApiKey> {
    return this.api.pages('GET /api/keys', { ...options, query: filter });
  }

  revoke(id: number, options?: CallOptions): Promise<dto.ApiKey> {
    return this.api.call('DELETE /api/keys/{id}', { ...options, path: [id], isRepeatable: true });
  }
}
