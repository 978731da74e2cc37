import {
  ApiKeyDto,
  CreateApiKeyDto,
  IdParamDto,
  NewApiKeyDto,
  PageQueryDto,
} from '@graph-olap/contracts';
import { Body, Controller, Delete, Get, Header, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Page } from '../database/paging.js';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import type { Identity } from '../identity/claim.js';
import type { Caller } from '../users/user.entity.js';
import { ApiKeyRepository } from './api-key.repository.js';
import { ApiKeyService } from './api-key.service.js';

@ApiTags('API keys')
@Controller('api/keys')
export class ApiKeyController {
  constructor(
    private readonly service: ApiKeyService,
    private readonly keys: ApiKeyRepository,
  ) {}

  // Heeds no Idempotency-Key: answering a repeat would mean storing the key.
  @Post()
  @Header('Cache-Control', 'no-store')
  @Endpoint('Create a key, which is shown only once', { data: NewApiKeyDto, status: 201 })
  create(@CurrentUser() caller: Identity, @Body() body: CreateApiKeyDto): Promise<NewApiKeyDto> {
    return this.service.create(caller, body);
  }

  @Get()
  @Endpoint('List your keys, newest first', { page: ApiKeyDto })
  list(@CurrentUser() caller: Caller, @Query() query: PageQueryDto): Promise<Page<ApiKeyDto>> {
    return this.keys.list(caller, query);
  }

  @Delete(':id')
  @Endpoint('Revoke a key of yours', { data: ApiKeyDto })
  revoke(@CurrentUser() caller: Caller, @Param() { id }: IdParamDto): Promise<ApiKeyDto> {
    return this.service.revoke(caller, id);
  }
}
