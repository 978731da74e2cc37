import type { SavedResultListQueryDto } from '@graph-olap/contracts';
import { NotFoundError } from '@graph-olap/domain';
import type { Deleted } from '@graph-olap/storage';
import { Injectable } from '@nestjs/common';
import { AuditLog } from '../audit/audit-log.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import type { Page } from '../database/paging.js';
import { ResourceService } from '../resources/resource.service.js';
import type { Caller } from '../users/user.entity.js';
import { checkedContent } from './checked-content.js';
import { ResultFiles } from './result-files.js';
import type { Result } from './result.entity.js';
import { ResultRepository } from './result.repository.js';

export interface Download {
  result: Result;
  content: AsyncGenerator<Buffer>;
}

@Injectable()
export class ResultService {
  constructor(
    private readonly database: Database,
    private readonly results: ResultRepository,
    private readonly files: ResultFiles,
    private readonly resources: ResourceService,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  async get(caller: Caller, id: number): Promise<Result> {
    const result = await this.results.find(caller.tenant, id);
    if (!result) throw new NotFoundError('result', id);
    return result;
  }

  list(caller: Caller, query: SavedResultListQueryDto): Promise<Page<Result>> {
    return this.results.list(caller.tenant, query);
  }

  async download(caller: Caller, id: number): Promise<Download> {
    const result = await this.get(caller, id);
    await this.results.markUsed(id, this.clock.now());
    const file = await this.files.open(result);
    // If it was deleted just now, that is a 404 and no damage.
    if (!file) await this.get(caller, id);
    return { result, content: checkedContent(result, file) };
  }

  async delete(caller: Caller, id: number): Promise<Deleted> {
    await this.resources.owned(caller, 'result', id);
    const place = await this.database.transaction(async () => {
      const deleted = await this.results.delete(id);
      if (!deleted) throw new NotFoundError('result', id);
      await this.audit.record(caller, 'delete', { type: 'result', id });
      return deleted;
    });
    return this.files.remove(place);
  }
}
