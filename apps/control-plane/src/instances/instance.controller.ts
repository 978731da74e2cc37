import {
  CreateInstanceDto,
  IdParamDto,
  InstanceDto,
  InstanceEventDto,
  InstanceListQueryDto,
  LifecycleDto,
  PageQueryDto,
  ProgressDto,
  RenameDto,
  UpdateCpuDto,
  UpdateMemoryDto,
  UserInstanceStatusDto,
  WaitQueryDto,
} from '@graph-olap/contracts';
import { Disconnected } from '@graph-olap/service-kit';
import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Page } from '../database/paging.js';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import { ApiIdempotencyKey, IdempotencyKey } from '../idempotency/idempotency.js';
import type { RequestKey } from '../idempotency/idempotency.js';
import { ResourceService } from '../resources/resource.service.js';
import type { Caller } from '../users/user.entity.js';
import { InstanceLimits } from './instance-limits.js';
import { InstanceReader } from './instance-reader.js';
import { InstanceResizer } from './instance-resizer.js';
import { InstanceService } from './instance.service.js';

@ApiTags('Instances')
@Controller('api/instances')
export class InstanceController {
  constructor(
    private readonly service: InstanceService,
    private readonly reader: InstanceReader,
    private readonly limits: InstanceLimits,
    private readonly resizer: InstanceResizer,
    private readonly resources: ResourceService,
  ) {}

  @Post()
  @Endpoint('Start an instance from a mapping or a snapshot', { data: InstanceDto, status: 201 })
  @ApiIdempotencyKey()
  create(
    @CurrentUser() caller: Caller,
    @Body() body: CreateInstanceDto,
    @IdempotencyKey() key?: RequestKey,
  ): Promise<InstanceDto> {
    return this.service.create(caller, body, key);
  }

  @Post('from-mapping')
  @Endpoint('The same as POST /api/instances', { data: InstanceDto, status: 201 })
  @ApiIdempotencyKey()
  createFromMapping(
    @CurrentUser() caller: Caller,
    @Body() body: CreateInstanceDto,
    @IdempotencyKey() key?: RequestKey,
  ): Promise<InstanceDto> {
    return this.service.create(caller, body, key);
  }

  @Get()
  @Endpoint('List instances', { page: InstanceDto })
  list(
    @CurrentUser() caller: Caller,
    @Query() query: InstanceListQueryDto,
  ): Promise<Page<InstanceDto>> {
    return this.reader.list(caller, query);
  }

  @Get('user/status')
  @Endpoint('Read how many more instances you may start', { data: UserInstanceStatusDto })
  userStatus(@CurrentUser() caller: Caller): Promise<UserInstanceStatusDto> {
    return this.limits.statusOf(caller);
  }

  @Get(':id')
  @Endpoint('Read an instance, or wait for it', { data: InstanceDto })
  get(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Query() { wait }: WaitQueryDto,
    @Disconnected() signal: AbortSignal,
  ): Promise<InstanceDto> {
    return this.reader.whenSettled(caller, id, wait, signal);
  }

  @Get(':id/progress')
  @Endpoint('Read how far its export and load have come', { data: ProgressDto })
  progress(@CurrentUser() caller: Caller, @Param() { id }: IdParamDto): Promise<ProgressDto> {
    return this.reader.progress(caller, id);
  }

  @Get(':id/events')
  @Endpoint('List its starts, crashes and resizes, newest first', { page: InstanceEventDto })
  events(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Query() page: PageQueryDto,
  ): Promise<Page<InstanceEventDto>> {
    return this.reader.events(caller, id, page);
  }

  @Put(':id')
  @Endpoint('Rename an instance', { data: InstanceDto })
  rename(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Body() body: RenameDto,
  ): Promise<InstanceDto> {
    return this.update(caller, id, body);
  }

  @Put(':id/lifecycle')
  @Endpoint('Change how long an instance lives', { data: InstanceDto })
  setLifecycle(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Body() body: LifecycleDto,
  ): Promise<InstanceDto> {
    return this.update(caller, id, body);
  }

  @Put(':id/cpu')
  @Endpoint("Change a running instance's cores", { data: InstanceDto })
  setCpu(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Body() body: UpdateCpuDto,
  ): Promise<InstanceDto> {
    return this.resize(caller, id, body);
  }

  @Put(':id/memory')
  @Endpoint("Raise a running instance's memory", { data: InstanceDto })
  setMemory(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Body() body: UpdateMemoryDto,
  ): Promise<InstanceDto> {
    return this.resize(caller, id, body);
  }

  @Delete(':id')
  @Endpoint('End an instance; its snapshot stays')
  delete(@CurrentUser() caller: Caller, @Param() { id }: IdParamDto): Promise<void> {
    return this.service.delete(caller, id);
  }

  @Post(':id/terminate')
  @Endpoint('The same as DELETE')
  terminate(@CurrentUser() caller: Caller, @Param() { id }: IdParamDto): Promise<void> {
    return this.service.delete(caller, id);
  }

  private async update(caller: Caller, id: number, body: RenameDto & LifecycleDto) {
    await this.resources.update(caller, 'instance', id, body);
    return this.reader.get(caller, id);
  }

  private async resize(caller: Caller, id: number, body: UpdateCpuDto | UpdateMemoryDto) {
    await this.resources.owned(caller, 'instance', id);
    await this.resizer.resize(caller, id, body);
    return this.reader.get(caller, id);
  }
}
