import type * as dto from '../contract.js';
import type { CallOptions, ControlPlane, Filter } from '../http/routes.js';
import type { Pages } from '../pages.js';

/** For the admin and ops roles. */
export class Admin {
  constructor(private readonly api: ControlPlane) {}

  bulkDelete(body: dto.BulkDelete, options?: CallOptions): Promise<dto.BulkDeleteResult> {
    return this.api.call('DELETE /api/admin/resources/bulk', { ...options, body });
  }

  cleanUpTestUsers(options?: CallOptions): Promise<dto.CleanupResult> {
    return this.api.call('DELETE /api/admin/e2e-cleanup', options);
  }

  audit(filter?: Filter<'GET /api/admin/audit'>, options?: CallOptions): Pages<dto.AuditRecord> {
    return this.api.pages('GET /api/admin/audit', { ...options, query: filter });
  }
}
