import type * as dto from '../contract.js';
import type { CallOptions, ControlPlane } from '../http/routes.js';

/** A service that is unwell says so in the answer; these do not throw for that. */
export class HealthChecks {
  constructor(private readonly api: ControlPlane) {}

  live(options?: CallOptions): Promise<dto.Status> {
    return this.api.call('GET /live', options);
  }

  ready(options?: CallOptions): Promise<dto.Readiness> {
    return this.api.call('GET /ready', { ...options, alsoAccepts: 503 });
  }

  check(options?: CallOptions): Promise<dto.Health> {
    return this.api.call('GET /health', { ...options, alsoAccepts: 503 });
  }
}
