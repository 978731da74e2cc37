import {
  CopyMappingDto,
  CreateMappingDto,
  IdParamDto,
  LifecycleDto,
  ListQueryDto,
  MappingDto,
  MappingSuggestionDto,
  MappingSummaryDto,
  SuggestMappingDto,
  UpdateMappingDto,
} from '@graph-olap/contracts';
import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Page } from '../database/paging.js';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import { ApiIdempotencyKey, IdempotencyKey } from '../idempotency/idempotency.js';
import type { RequestKey } from '../idempotency/idempotency.js';
import { ResourceService } from '../resources/resource.service.js';
import type { Caller } from '../users/user.entity.js';
import { MappingHistoryService } from './mapping-history.service.js';
import { MappingSuggester } from './mapping-suggester.js';
import { MappingRepository } from './mapping.repository.js';
import { MappingService } from './mapping.service.js';

@ApiTags('Mappings')
@Controller('api/mappings')
export class MappingController {
  constructor(
    private readonly service: MappingService,
    private readonly history: MappingHistoryService,
    private readonly mappings: MappingRepository,
    private readonly resources: ResourceService,
    private readonly suggester: MappingSuggester,
  ) {}

  @Post()
  @Endpoint('Create a mapping, checked against the warehouse', { data: MappingDto, status: 201 })
  @ApiIdempotencyKey()
  create(
    @CurrentUser() caller: Caller,
    @Body() body: CreateMappingDto,
    @IdempotencyKey() key?: RequestKey,
  ): Promise<MappingDto> {
    return this.service.create(caller, body, key);
  }

  @Post('suggest')
  @Endpoint("Propose a mapping from the tables' keys", { data: MappingSuggestionDto })
  suggest(
    @CurrentUser() caller: Caller,
    @Body() body: SuggestMappingDto,
  ): Promise<MappingSuggestionDto> {
    return this.suggester.suggest(caller, body);
  }

  @Get()
  @Endpoint('List mappings', { page: MappingSummaryDto })
  list(
    @CurrentUser() caller: Caller,
    @Query() query: ListQueryDto,
  ): Promise<Page<MappingSummaryDto>> {
    return this.mappings.list(caller.tenant, query);
  }

  @Get(':id')
  @Endpoint('Read a mapping', { data: MappingDto })
  get(@CurrentUser() caller: Caller, @Param() { id }: IdParamDto): Promise<MappingDto> {
    return this.history.current(caller, id);
  }

  @Put(':id')
  @Endpoint('Change a mapping; new definitions or row rules make a version', { data: MappingDto })
  update(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Body() body: UpdateMappingDto,
  ): Promise<MappingDto> {
    return this.service.update(caller, id, body);
  }

  @Put(':id/lifecycle')
  @Endpoint('Change how long a mapping lives', { data: MappingDto })
  async setLifecycle(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Body() body: LifecycleDto,
  ): Promise<MappingDto> {
    await this.resources.update(caller, 'mapping', id, body);
    return this.history.current(caller, id);
  }

  @Post(':id/copy')
  @Endpoint('Copy a mapping', { data: MappingDto, status: 201 })
  @ApiIdempotencyKey()
  copy(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Body() body: CopyMappingDto,
    @IdempotencyKey() key?: RequestKey,
  ): Promise<MappingDto> {
    return this.service.copy(caller, id, body, key);
  }

  @Delete(':id')
  @Endpoint('Delete a mapping, with its unused automatic snapshots')
  delete(@CurrentUser() caller: Caller, @Param() { id }: IdParamDto): Promise<void> {
    return this.service.delete(caller, id);
  }
}
