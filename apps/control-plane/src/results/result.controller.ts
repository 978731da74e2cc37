import {
  IdParamDto,
  LifecycleDto,
  PARQUET_MEDIA_TYPE,
  RenameDto,
  SavedResultDto,
  SavedResultListQueryDto,
  SaveResultDto,
} from '@graph-olap/contracts';
import { disconnectSignal, rawBodyOf, requestIdOf } from '@graph-olap/service-kit';
import { Body, Controller, Delete, Get, Param, Post, Put, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import type { Page } from '../database/paging.js';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import { ApiIdempotencyKey, IdempotencyKey } from '../idempotency/idempotency.js';
import type { RequestKey } from '../idempotency/idempotency.js';
import { ResourceService } from '../resources/resource.service.js';
import type { Caller } from '../users/user.entity.js';
import { ResultSaver } from './result-saver.js';
import { ResultService } from './result.service.js';
import { sendDownload } from './send-download.js';

@ApiTags('Saved results')
@Controller('api/results')
export class ResultController {
  constructor(
    private readonly saver: ResultSaver,
    private readonly service: ResultService,
    private readonly resources: ResourceService,
  ) {}

  @Post()
  @Endpoint("Save a query's or a run's rows as Parquet", { data: SavedResultDto, status: 201 })
  @ApiIdempotencyKey()
  save(
    @CurrentUser() caller: Caller,
    @Body() request: SaveResultDto,
    @Res({ passthrough: true }) response: Response,
    @IdempotencyKey() key?: RequestKey,
  ): Promise<SavedResultDto> {
    const exchange = {
      rawBody: rawBodyOf(response),
      requestId: requestIdOf(response),
      signal: disconnectSignal(response),
    };
    return this.saver.save({ caller, request, ...exchange }, key);
  }

  @Get()
  @Endpoint('List saved results', { page: SavedResultDto })
  list(
    @CurrentUser() caller: Caller,
    @Query() query: SavedResultListQueryDto,
  ): Promise<Page<SavedResultDto>> {
    return this.service.list(caller, query);
  }

  @Get(':id')
  @Endpoint('Read what a saved result holds, and where it came from', { data: SavedResultDto })
  get(@CurrentUser() caller: Caller, @Param() { id }: IdParamDto): Promise<SavedResultDto> {
    return this.service.get(caller, id);
  }

  @Get(':id/download')
  @Endpoint("Download a saved result's file", { file: PARQUET_MEDIA_TYPE })
  async download(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Res() response: Response,
  ): Promise<void> {
    await sendDownload(response, await this.service.download(caller, id));
  }

  @Put(':id')
  @Endpoint('Rename a saved result', { data: SavedResultDto })
  rename(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Body() body: RenameDto,
  ): Promise<SavedResultDto> {
    return this.update(caller, id, body);
  }

  @Put(':id/lifecycle')
  @Endpoint('Change how long a saved result lives', { data: SavedResultDto })
  setLifecycle(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Body() body: LifecycleDto,
  ): Promise<SavedResultDto> {
    return this.update(caller, id, body);
  }

  @Delete(':id')
  @Endpoint('Delete a saved result')
  async delete(@CurrentUser() caller: Caller, @Param() { id }: IdParamDto): Promise<void> {
    await this.service.delete(caller, id);
  }

  private async update(caller: Caller, id: number, body: RenameDto & LifecycleDto) {
    await this.resources.update(caller, 'result', id, body);
    return this.service.get(caller, id);
  }
}
