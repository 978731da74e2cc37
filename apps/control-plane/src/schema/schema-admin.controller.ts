import { SchemaConfigDto, StatusDto, UpdateSchemaConfigDto } from '@graph-olap/contracts';
import { Body, Controller, Get, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { AuditLog } from '../audit/audit-log.js';
import { ConfigRepository } from '../config/config.repository.js';
import { JobRunRepository } from '../housekeeping/job-run.repository.js';
import { JobRunner } from '../housekeeping/job-runner.js';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import type { Caller } from '../users/user.entity.js';
import { SchemaCacheClient } from './schema-cache-client.js';

const APPLY_WAIT_MS = 3000;

@ApiTags('Schema')
@Controller('api')
export class SchemaAdminController {
  constructor(
    private readonly cache: SchemaCacheClient,
    private readonly config: ConfigRepository,
    private readonly audit: AuditLog,
    private readonly runner: JobRunner,
    private readonly runs: JobRunRepository,
  ) {}

  @Get('config/schemas')
  @Endpoint('Read which schemas can be browsed', { allow: 'ops', data: SchemaConfigDto })
  allowed(): Promise<SchemaConfigDto> {
    return this.config.read('schemas');
  }

  @Put('config/schemas')
  @Endpoint('Choose which schemas can be browsed', { allow: 'ops', data: SchemaConfigDto })
  async allow(
    @CurrentUser() caller: Caller,
    @Body() body: UpdateSchemaConfigDto,
  ): Promise<SchemaConfigDto> {
    const stored = await this.config.change(caller, 'schemas', () => body);
    // The list applies as soon as the cache has it. If that is in doubt, the job tries until it has.
    await this.cache
      .refresh(AbortSignal.timeout(APPLY_WAIT_MS))
      .catch(() => this.runs.makeDue('schema_cache'));
    return stored;
  }

  @Post('schema/admin/refresh')
  @Endpoint('Read the warehouse again, in the background', { allow: 'admin', data: StatusDto })
  async refresh(@CurrentUser() caller: Caller): Promise<StatusDto> {
    await this.audit.record(caller, 'trigger', { type: 'job', id: 'schema_cache' });
    this.runner.start('schema_cache');
    return { status: 'refresh triggered' };
  }

  @Post('config/schemas/cache/refresh')
  @Endpoint('The same as POST /api/schema/admin/refresh', { allow: 'ops', data: StatusDto })
  refreshAsOps(@CurrentUser() caller: Caller): Promise<StatusDto> {
    return this.refresh(caller);
  }
}
