import {
  AssignRoleDto,
  BootstrapUserDto,
  CreateUserDto,
  UpdateUserDto,
  UserDto,
  UserListQueryDto,
  UsernameParamDto,
} from '@graph-olap/contracts';
import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { mapPage } from '../database/paging.js';
import type { Page } from '../database/paging.js';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import type { Caller, User } from './user.entity.js';
import { UserService } from './user.service.js';

/** Nobody but ops needs to know that there are tenants. */
function shownTo({ role }: Caller, user: User): UserDto {
  return role === 'ops' ? user : { ...user, tenant: undefined };
}

@ApiTags('Users')
@Controller('api/users')
export class UserController {
  constructor(private readonly service: UserService) {}

  @Post('bootstrap')
  @Endpoint('Create the first ops user', { allow: 'service', bare: UserDto, status: 201 })
  bootstrap(@Body() body: BootstrapUserDto): Promise<UserDto> {
    return this.service.bootstrap(body);
  }

  @Post()
  @Endpoint('Create a user', { allow: 'admin', bare: UserDto, status: 201 })
  async create(@CurrentUser() caller: Caller, @Body() body: CreateUserDto): Promise<UserDto> {
    return shownTo(caller, await this.service.create(caller, body));
  }

  @Get()
  @Endpoint('List users', { page: UserDto })
  async list(
    @CurrentUser() caller: Caller,
    @Query() query: UserListQueryDto,
  ): Promise<Page<UserDto>> {
    return mapPage(await this.service.list(caller, query), (user) => shownTo(caller, user));
  }

  @Get(':username')
  @Endpoint('Read a user', { bare: UserDto })
  async get(
    @CurrentUser() caller: Caller,
    @Param() { username }: UsernameParamDto,
  ): Promise<UserDto> {
    return shownTo(caller, await this.service.get(caller, username));
  }

  @Put(':username')
  @Endpoint('Change a user', { allow: 'admin', bare: UserDto })
  async update(
    @CurrentUser() caller: Caller,
    @Param() { username }: UsernameParamDto,
    @Body() body: UpdateUserDto,
  ): Promise<UserDto> {
    return shownTo(caller, await this.service.update(caller, username, body));
  }

  @Put(':username/role')
  @Endpoint("Change a user's role", { allow: 'admin', bare: UserDto })
  async assignRole(
    @CurrentUser() caller: Caller,
    @Param() { username }: UsernameParamDto,
    @Body() { role }: AssignRoleDto,
  ): Promise<UserDto> {
    return shownTo(caller, await this.service.assignRole(caller, username, role));
  }

  @Delete(':username')
  @Endpoint('Disable a user', { allow: 'admin', bare: UserDto })
  async disable(
    @CurrentUser() caller: Caller,
    @Param() { username }: UsernameParamDto,
  ): Promise<UserDto> {
    return shownTo(caller, await this.service.update(caller, username, { is_active: false }));
  }
}
