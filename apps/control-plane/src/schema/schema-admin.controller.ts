import { SchemaConfigDto, StatusDto, UpdateSchemaConfigDto } from '@graph-olap/contracts';
import { Body, Controller, Get, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { AuditLog } from '../audit/audit-log.js';
import { Background } from '../background.js';
import { ConfigRepository } from '../config/config.repository.js';
import { JobRunner } from '../housekeeping/job-runner.js';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import type { Caller } from '../users/user.entity.js';
import { SchemaCacheClient } from './schema-cache-client.js';

@ApiTags('Schema')
@Controller('api')
export class SchemaAdminController {
  constructor(
    private readonly cache: SchemaCacheClient,
    private readonly config: ConfigRepository,
    private readonly audit: AuditLog,
    private readonly runner: JobRunner,
    private readonly background: Background,
  ) {}

  @Get('config/schemas')
  @Endpoint('Read which schemas the default tenant may read', {
    allow: 'ops',
    data: SchemaConfigDto,
  })
  allowed(): Promise<SchemaConfigDto> {
    return this.config.read('schemas');
  }

  @Put('config/schemas')
  @Endpoint('Choose which schemas the default tenant may read', {
    allow: 'ops',
    data: SchemaConfigDto,
  })
  allow(
    @CurrentUser() caller: Caller,
    @Body() body: UpdateSchemaConfigDto,
  ): Promise<SchemaConfigDto> {
    return this.config.change(caller, 'schemas', () => body);
  }

  @Post('schema/admin/refresh')
  @Endpoint('Read the warehouse again, in the background', { allow: 'admin', data: StatusDto })
  async refresh(@CurrentUser() caller: Caller): Promise<StatusDto> {
    await this.audit.record(caller, 'trigger', { type: 'job', id: 'schema_cache' });
    // The job reads for every tenant, and an admin's reach ends at their own.
    if (caller.role === 'ops') this.runner.start('schema_cache');
    else
      this.background.run('a schema refresh', (signal) =>
        this.cache.refreshTenant(caller.tenant, signal),
      );
    return { status: 'refresh triggered' };
  }

  @Post('config/schemas/cache/refresh')
  @Endpoint('The same as POST /api/schema/admin/refresh', { allow: 'ops', data: StatusDto })
  refreshAsOps(@CurrentUser() caller: Caller): Promise<StatusDto> {
    return this.refresh(caller);
  }
}
