import type * as dto from '../contract.js';
import type { CallOptions, ControlPlane } from '../http/routes.js';

/** The teams that share the platform. For ops. */
export class Tenants {
  constructor(private readonly api: ControlPlane) {}

  list(options?: CallOptions): Promise<dto.Tenant[]> {
    return this.api.call('GET /api/tenants', { ...options });
  }

  get(name: string, options?: CallOptions): Promise<dto.Tenant> {
    return this.api.call('GET /api/tenants/{name}', { ...options, path: [name] });
  }

  create(body: dto.CreateTenant, options?: CallOptions): Promise<dto.Tenant> {
    return this.api.call('POST /api/tenants', { ...options, body });
  }

  /** A field that is left out stays, and null clears one. */
  update(name: string, body: dto.UpdateTenant, options?: CallOptions): Promise<dto.Tenant> {
    return this.api.call('PUT /api/tenants/{name}', { ...options, path: [name], body });
  }

  /** Refused while it has resources or active users. */
  delete(name: string, options?: CallOptions): Promise<void> {
    return this.api.call('DELETE /api/tenants/{name}', { ...options, path: [name] });
  }
}
