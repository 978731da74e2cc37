import type * as dto from '../contract.js';
import type { CallOptions, ControlPlane, Filter } from '../http/routes.js';
import type { Pages } from '../pages.js';

/** Users and their roles. */
export class Users {
  constructor(private readonly api: ControlPlane) {}

  list(filter?: Filter<'GET /api/users'>, options?: CallOptions): Pages<dto.User> {
    return this.api.pages('GET /api/users', { ...options, query: filter });
  }

  get(username: string, options?: CallOptions): Promise<dto.User> {
    return this.api.call('GET /api/users/{username}', { ...options, path: [username] });
  }

  create(body: dto.CreateUser, options?: CallOptions): Promise<dto.User> {
    return this.api.call('POST /api/users', { ...options, body });
  }

  /** Makes the first ops user. */
  bootstrap(body: dto.BootstrapUser, options?: CallOptions): Promise<dto.User> {
    return this.api.call('POST /api/users/bootstrap', { ...options, body });
  }

  update(username: string, body: dto.UpdateUser, options?: CallOptions): Promise<dto.User> {
    return this.api.call('PUT /api/users/{username}', { ...options, path: [username], body });
  }

  assignRole(username: string, role: dto.User['role'], options?: CallOptions): Promise<dto.User> {
    return this.api.call('PUT /api/users/{username}/role', {
      ...options,
      path: [username],
      body: { role },
    });
  }

  deactivate(username: string, options?: CallOptions): Promise<dto.User> {
    return this.api.call('DELETE /api/users/{username}', { ...options, path: [username] });
  }
}
