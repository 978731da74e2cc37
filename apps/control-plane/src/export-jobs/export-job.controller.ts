import { ExportJobDto, ExportJobQueryDto, OpsExportJobQueryDto } from '@graph-olap/contracts';
import { hasRole } from '@graph-olap/domain';
import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import type { Caller } from '../users/user.entity.js';
import { ExportJobRepository } from './export-job.repository.js';

@ApiTags('Export jobs')
@Controller('api')
export class ExportJobController {
  constructor(private readonly jobs: ExportJobRepository) {}

  @Get('export-jobs')
  @Endpoint('List export jobs; an analyst sees their own', { list: ExportJobDto })
  list(@CurrentUser() caller: Caller, @Query() query: ExportJobQueryDto): Promise<ExportJobDto[]> {
    const owner = hasRole(caller, 'admin') ? undefined : caller.username;
    return this.jobs.newest(caller.tenant, { ...query, owner });
  }

  @Get('ops/export-jobs')
  @Endpoint("List everyone's export jobs", { allow: 'ops', list: ExportJobDto })
  listAll(
    @CurrentUser() caller: Caller,
    @Query() query: OpsExportJobQueryDto,
  ): Promise<ExportJobDto[]> {
    return this.jobs.newest(caller.tenant, query);
  }
}
