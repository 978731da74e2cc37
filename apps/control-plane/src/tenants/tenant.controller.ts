import { CreateTenantDto, TenantDto, TenantParamDto, UpdateTenantDto } from '@graph-olap/contracts';
import { Body, Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import type { Caller } from '../users/user.entity.js';
import { TenantService } from './tenant.service.js';

@ApiTags('Tenants')
@Controller('api/tenants')
export class TenantController {
  constructor(private readonly service: TenantService) {}

  @Post()
  @Endpoint('Create a tenant', { allow: 'ops', data: TenantDto, status: 201 })
  create(@CurrentUser() caller: Caller, @Body() body: CreateTenantDto): Promise<TenantDto> {
    return this.service.create(caller, body);
  }

  @Get()
  @Endpoint('List tenants', { allow: 'ops', list: TenantDto })
  list(): Promise<TenantDto[]> {
    return this.service.list();
  }

  @Get(':name')
  @Endpoint('Read a tenant', { allow: 'ops', data: TenantDto })
  get(@Param() { name }: TenantParamDto): Promise<TenantDto> {
    return this.service.get(name);
  }

  @Put(':name')
  @Endpoint('Change a tenant; null clears a field', { allow: 'ops', data: TenantDto })
  update(
    @CurrentUser() caller: Caller,
    @Param() { name }: TenantParamDto,
    @Body() body: UpdateTenantDto,
  ): Promise<TenantDto> {
    return this.service.update(caller, name, body);
  }

  @Delete(':name')
  @Endpoint('Delete a tenant that has no resources and no active users', { allow: 'ops' })
  delete(@CurrentUser() caller: Caller, @Param() { name }: TenantParamDto): Promise<void> {
    return this.service.delete(caller, name);
  }
}
