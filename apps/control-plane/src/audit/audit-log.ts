import type { AuditQueryDto, AuditRecordDto } from '@graph-olap/contracts';
import { Injectable } from '@nestjs/common';
import { Clock } from '../clock.js';
import { inTenant } from '../database/conditions.js';
import { Database } from '../database/database.js';
import { readPage } from '../database/paging.js';
import type { Page } from '../database/paging.js';

/** Without a username, the platform itself made the change. */
export interface Author {
  tenant: string;
  username?: string;
}

/** Record a change in the transaction that makes it, so that neither exists without the other. */
@Injectable()
export class AuditLog {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async record(
    author: Author,
    action: string,
    subject: { type: string; id: number | string },
    details: object = {},
  ): Promise<void> {
    const { type, id } = subject;
    await this.database.rows(
      `INSERT INTO audit_records (tenant, actor, action, resource_type, resource_id, details, created_at)
       VALUES ($1, $2, $3, $4, $5, $6, $7)`,
      [author.tenant, author.username, action, type, id, JSON.stringify(details), this.clock.now()],
    );
  }

  list(tenant: string, query: AuditQueryDto): Promise<Page<AuditRecordDto>> {
    const where = inTenant(tenant)
      .and('actor = ?', query.actor)
      .and('resource_type = ?', query.resource_type)
      .and('resource_id = ?', query.resource_id);
    return readPage(this.database, { table: 'audit_records', where, orderBy: 't.id DESC' }, query);
  }
}
