import type { CleanupResultDto } from '@graph-olap/contracts';
import type { ResourceType } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Clock } from '../clock.js';
import { ReconciliationJob } from '../housekeeping/reconciliation.job.js';
import { ResourceRepository } from '../resources/resource.repository.js';
import { Settings } from '../settings.js';
import type { Caller } from '../users/user.entity.js';
import { BulkDeleteService } from './bulk-delete.service.js';
import type { Deletions } from './bulk-delete.service.js';

/** Deletes all that the configured test users own. */
@Injectable()
export class TestCleanupService {
  constructor(
    private readonly resources: ResourceRepository,
    private readonly bulk: BulkDeleteService,
    private readonly reconciliation: ReconciliationJob,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  async run(caller: Caller): Promise<CleanupResultDto> {
    const instances = await this.deleteAll(caller, 'instance');
    const snapshots = await this.deleteAll(caller, 'snapshot');
    const mappings = await this.deleteAll(caller, 'mapping');
    const results = await this.deleteAll(caller, 'result');
    const errors = [instances, snapshots, mappings, results].flatMap(
      (deletions) => deletions.errors,
    );
    return {
      users_processed: this.settings.testUsers,
      instances_deleted: instances.deletedIds.length,
      snapshots_deleted: snapshots.deletedIds.length,
      mappings_deleted: mappings.deletedIds.length,
      results_deleted: results.deletedIds.length,
      pods_terminated: await this.reconciliation.removeOrphanWrappers(),
      gcs_files_deleted: snapshots.files.files + results.files.files,
      gcs_bytes_deleted: snapshots.files.bytes + results.files.bytes,
      errors: errors.map(({ error }) => error),
      success: errors.length === 0,
    };
  }

  private async deleteAll(caller: Caller, type: ResourceType): Promise<Deletions> {
    const owned = await Promise.all(
      this.settings.testUsers.map((created_by) =>
        this.resources.matchingIds(caller.tenant, type, { created_by }, this.clock.now()),
      ),
    );
    return this.bulk.deleteEach(caller, type, owned.flat());
  }
}
