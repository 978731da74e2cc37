import {
  AuditQueryDto,
  AuditRecordDto,
  BulkDeleteDto,
  BulkDeleteResultDto,
  CleanupResultDto,
} from '@graph-olap/contracts';
import { Body, Controller, Delete, Get, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Request } from 'express';
import { AuditLog } from '../audit/audit-log.js';
import type { Page } from '../database/paging.js';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import type { Caller } from '../users/user.entity.js';
import { BulkDeleteService } from './bulk-delete.service.js';
import { TestCleanupService } from './test-cleanup.service.js';

@ApiTags('Admin')
@Controller('api/admin')
export class AdminController {
  constructor(
    private readonly bulk: BulkDeleteService,
    private readonly cleanup: TestCleanupService,
    private readonly audit: AuditLog,
  ) {}

  @Delete('resources/bulk')
  @Endpoint('Delete up to 100 matching resources', { allow: 'admin', data: BulkDeleteResultDto })
  bulkDelete(
    @CurrentUser() caller: Caller,
    @Body() body: BulkDeleteDto,
    @Req() request: Request,
  ): Promise<BulkDeleteResultDto> {
    return this.bulk.run(caller, body, Object.keys(request.body.filters ?? {}));
  }

  @Delete('e2e-cleanup')
  @Endpoint("Delete the test users' resources", { allow: 'admin', data: CleanupResultDto })
  cleanUp(@CurrentUser() caller: Caller): Promise<CleanupResultDto> {
    return this.cleanup.run(caller);
  }

  @Get('audit')
  @Endpoint('List changes, newest first', { allow: 'admin', page: AuditRecordDto })
  records(
    @CurrentUser() caller: Caller,
    @Query() query: AuditQueryDto,
  ): Promise<Page<AuditRecordDto>> {
    return this.audit.list(caller.tenant, query);
  }
}
