import type { CreateResourceDto, LifecycleDto, RenameDto } from '@graph-olap/contracts';
import {
  initialLifecycle,
  lifecycleChanges,
  NotFoundError,
  requireOwnerOrAdmin,
} from '@graph-olap/domain';
import type { ResourceType } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { AuditLog } from '../audit/audit-log.js';
import { Clock } from '../clock.js';
import { ConfigRepository } from '../config/config.repository.js';
import { Database } from '../database/database.js';
import type { Caller } from '../users/user.entity.js';
import type { Resource } from './resource.entity.js';
import { ResourceRepository } from './resource.repository.js';

export type NewResource = Omit<Resource, 'id'>;

/** What is done alike for mappings, snapshots, instances and results. */
@Injectable()
export class ResourceService {
  constructor(
    private readonly database: Database,
    private readonly resources: ResourceRepository,
    private readonly config: ConfigRepository,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  /** The shared columns of a resource about to be created. Refuses during maintenance. */
  async draft(
    caller: Caller,
    type: ResourceType,
    request: CreateResourceDto,
  ): Promise<NewResource> {
    await this.config.requireNoMaintenance();
    const policies = await this.config.read('lifecycle');
    const now = this.clock.now();
    return {
      tenant: caller.tenant,
      owner_username: caller.username,
      name: request.name,
      description: request.description ?? null,
      ...initialLifecycle(request, policies[type], now),
      created_at: now,
      updated_at: now,
    };
  }

  /** The resource, if the caller may change it. */
  async owned(caller: Caller, type: ResourceType, id: number): Promise<Resource> {
    const resource = await this.resources.find(caller.tenant, type, id);
    if (!resource) throw new NotFoundError(type, id);
    requireOwnerOrAdmin(caller, { type, id, owner: resource.owner_username });
    return resource;
  }

  /** Changes whichever of name, description and lifecycle the request holds. */
  async update(
    caller: Caller,
    type: ResourceType,
    id: number,
    request: RenameDto & LifecycleDto,
  ): Promise<void> {
    const resource = await this.owned(caller, type, id);
    const policies = await this.config.read('lifecycle');
    const now = this.clock.now();
    const changes = {
      name: request.name ?? undefined,
      description: request.description ?? undefined,
      ...lifecycleChanges(request, policies[type], resource.created_at, now),
    };
    await this.database.transaction(async () => {
      const isThere = await this.resources.update(type, id, { ...changes, updated_at: now });
      if (!isThere) throw new NotFoundError(type, id);
      await this.audit.record(caller, 'update', { type, id }, changes);
    });
  }
}
