import {
  ClusterInstancesDto,
  JobsStatusDto,
  SystemStateDto,
  TriggeredJobDto,
  TriggerJobDto,
} from '@graph-olap/contracts';
import { Body, Controller, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Database } from '../database/database.js';
import { JobRunner } from '../housekeeping/job-runner.js';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import type { Caller } from '../users/user.entity.js';
import { SystemStateService } from './system-state.service.js';

@ApiTags('Ops')
@Controller('api')
export class OpsController {
  constructor(
    private readonly database: Database,
    private readonly runner: JobRunner,
    private readonly system: SystemStateService,
  ) {}

  @Post('ops/jobs/trigger')
  @Endpoint('Run a scheduled job now', { allow: 'ops', data: TriggeredJobDto })
  trigger(@CurrentUser() caller: Caller, @Body() body: TriggerJobDto): Promise<TriggeredJobDto> {
    return this.runner.trigger(caller, body);
  }

  @Get('ops/jobs/status')
  @Endpoint('Read how the scheduled jobs have fared', { allow: 'ops', data: JobsStatusDto })
  jobs(): Promise<JobsStatusDto> {
    return this.runner.status();
  }

  @Get('ops/state')
  @Endpoint('Count resources by status', { allow: 'ops', data: SystemStateDto })
  state(): Promise<SystemStateDto> {
    return this.database.asPlatform(() => this.system.state());
  }

  @Get('cluster/instances')
  @Endpoint('Count instances against the limits', { allow: 'ops', data: ClusterInstancesDto })
  instances(): Promise<ClusterInstancesDto> {
    return this.database.asPlatform(() => this.system.clusterInstances());
  }
}
