import type { SavedResultDto } from '@graph-olap/contracts';
import { AppError } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { AuditLog } from '../audit/audit-log.js';
import { Database } from '../database/database.js';
import { Idempotency } from '../idempotency/idempotency.js';
import type { RequestKey } from '../idempotency/idempotency.js';
import { InstanceReader } from '../instances/instance-reader.js';
import { ResourceService } from '../resources/resource.service.js';
import { MEMBERSHIP_LOCK } from '../users/user.entity.js';
import type { Caller } from '../users/user.entity.js';
import { UserRepository } from '../users/user.repository.js';
import { ResultFiles } from './result-files.js';
import { requireOneSource, ResultSource } from './result-source.js';
import type { Save } from './result-source.js';
import { ResultSpool } from './result-spool.js';
import type { ResultPlace } from './result.entity.js';
import { ResultRepository } from './result.repository.js';
import { ResultService } from './result.service.js';

/** Brings rows from an instance to the store, and only then records the result. */
@Injectable()
export class ResultSaver {
  constructor(
    private readonly database: Database,
    private readonly results: ResultRepository,
    private readonly service: ResultService,
    private readonly source: ResultSource,
    private readonly spool: ResultSpool,
    private readonly files: ResultFiles,
    private readonly instances: InstanceReader,
    private readonly users: UserRepository,
    private readonly resources: ResourceService,
    private readonly idempotency: Idempotency,
    private readonly audit: AuditLog,
  ) {}

  async save(save: Save, key?: RequestKey): Promise<SavedResultDto> {
    requireOneSource(save.request);
    const begun: ResultPlace[] = [];
    try {
      return await this.idempotency.once(save.caller, key, () => this.fetch(save, begun));
    } catch (error) {
      // A caller who has left is no fault of the server's.
      throw save.signal.aborted ? new AppError('SERVICE_UNAVAILABLE', 'The caller left.') : error;
    } finally {
      // After a failure, or a twin with the same key. The table decides: a commit may have landed.
      await this.files
        .removeUnowned(begun)
        .catch((err) => log.warn({ err }, "an unsaved result's file is left to the sweep"));
    }
  }

  /** Stores the file, noting its place in `begun`, and returns the step that records it. */
  private async fetch(save: Save, begun: ResultPlace[]): Promise<() => Promise<SavedResultDto>> {
    const { caller, request, signal } = save;
    // Refuses before the work is done. The lifetime counts from a second draft, made after it.
    await this.resources.draft(caller, 'result', request);
    const instance = await this.instances.row(caller, request.instance_id);
    const { parquet, origin } = await this.source.open(instance, save);
    const facts = await this.spool.receive(parquet, signal, (file) => {
      begun.push(this.files.newPlace(caller.tenant));
      return this.files.moveIn(begun[0], file);
    });

    const [place] = begun;
    const { id: instance_id, name: instance_name, snapshot_id } = instance;
    const { mapping_id, mapping_version } = instance;
    const graph = { instance_id, instance_name, snapshot_id, mapping_id, mapping_version };
    return async () => {
      await this.requireStillMember(caller);
      this.files.requireFresh(place);
      signal.throwIfAborted();
      const draft = await this.resources.draft(caller, 'result', request);
      const id = await this.results.insert({ ...draft, ...place, ...facts, ...graph, ...origin });
      const details = { instance_id, row_count: facts.row_count, size_bytes: facts.size_bytes };
      await this.audit.record(caller, 'create', { type: 'result', id }, details);
      return this.service.get(caller, id);
    };
  }

  /** A save can take long enough for its user to be moved, or their tenant emptied and deleted. */
  private async requireStillMember({ username, tenant }: Caller): Promise<void> {
    await this.database.lock(MEMBERSHIP_LOCK);
    const user = await this.users.find(username);
    if (user?.is_active && user.tenant === tenant) return;
    const message = `${username} was disabled or moved meanwhile, so nothing was saved.`;
    throw new AppError('PERMISSION_DENIED', message);
  }
}
