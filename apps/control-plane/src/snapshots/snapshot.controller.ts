import {
  CreateSnapshotDto,
  IdParamDto,
  LifecycleDto,
  RenameDto,
  SnapshotDto,
  SnapshotListQueryDto,
  SnapshotProgressDto,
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
import { SnapshotReader } from './snapshot-reader.js';
import { SnapshotService } from './snapshot.service.js';

@ApiTags('Snapshots')
@Controller('api/snapshots')
export class SnapshotController {
  constructor(
    private readonly service: SnapshotService,
    private readonly reader: SnapshotReader,
    private readonly resources: ResourceService,
  ) {}

  @Post()
  @Endpoint('Export a mapping to a snapshot', { data: SnapshotDto, status: 201 })
  @ApiIdempotencyKey()
  create(
    @CurrentUser() caller: Caller,
    @Body() body: CreateSnapshotDto,
    @IdempotencyKey() key?: RequestKey,
  ): Promise<SnapshotDto> {
    return this.service.create(caller, body, key);
  }

  @Get()
  @Endpoint('List snapshots', { page: SnapshotDto })
  list(
    @CurrentUser() caller: Caller,
    @Query() query: SnapshotListQueryDto,
  ): Promise<Page<SnapshotDto>> {
    return this.reader.list(caller, query);
  }

  @Get(':id')
  @Endpoint('Read a snapshot, or wait for it', { data: SnapshotDto })
  get(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Query() { wait }: WaitQueryDto,
    @Disconnected() signal: AbortSignal,
  ): Promise<SnapshotDto> {
    return this.reader.whenSettled(caller, id, wait, signal);
  }

  @Get(':id/progress')
  @Endpoint("Read each definition's export", { data: SnapshotProgressDto })
  progress(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
  ): Promise<SnapshotProgressDto> {
    return this.reader.progress(caller, id);
  }

  @Put(':id')
  @Endpoint('Rename a snapshot', { data: SnapshotDto })
  rename(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Body() body: RenameDto,
  ): Promise<SnapshotDto> {
    return this.update(caller, id, body);
  }

  @Put(':id/lifecycle')
  @Endpoint('Change how long a snapshot lives', { data: SnapshotDto })
  setLifecycle(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Body() body: LifecycleDto,
  ): Promise<SnapshotDto> {
    return this.update(caller, id, body);
  }

  @Post(':id/retry')
  @Endpoint('Export the failed definitions again', { data: SnapshotDto })
  retry(@CurrentUser() caller: Caller, @Param() { id }: IdParamDto): Promise<SnapshotDto> {
    return this.service.retry(caller, id);
  }

  @Delete(':id')
  @Endpoint('Delete a snapshot, stopping its exports')
  async delete(@CurrentUser() caller: Caller, @Param() { id }: IdParamDto): Promise<void> {
    await this.service.delete(caller, id);
  }

  private async update(caller: Caller, id: number, body: RenameDto & LifecycleDto) {
    await this.resources.update(caller, 'snapshot', id, body);
    return this.reader.get(caller, id);
  }
}
