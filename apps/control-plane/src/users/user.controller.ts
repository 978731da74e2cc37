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
import type { Page } from '../database/paging.js';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import type { Caller } from './user.entity.js';
import { UserRepository } from './user.repository.js';
import { UserService } from './user.service.js';

@ApiTags('Users')
@Controller('api/users')
export class UserController {
  constructor(
    private readonly service: UserService,
    private readonly users: UserRepository,
  ) {}

  @Post('bootstrap')
  @Endpoint('Create the first ops user', { allow: 'service', bare: UserDto, status: 201 })
  bootstrap(@Body() body: BootstrapUserDto): Promise<UserDto> {
    return this.service.bootstrap(body);
  }

  @Post()
  @Endpoint('Create a user', { allow: 'admin', bare: UserDto, status: 201 })
  create(@CurrentUser() caller: Caller, @Body() body: CreateUserDto): Promise<UserDto> {
    return this.service.create(caller, body);
  }

  @Get()
  @Endpoint('List users', { page: UserDto })
  list(@CurrentUser() caller: Caller, @Query() query: UserListQueryDto): Promise<Page<UserDto>> {
    return this.users.list(caller.tenant, query);
  }

  @Get(':username')
  @Endpoint('Read a user', { bare: UserDto })
  get(@CurrentUser() caller: Caller, @Param() { username }: UsernameParamDto): Promise<UserDto> {
    return this.service.get(caller, username);
  }

  @Put(':username')
  @Endpoint('Change a user', { allow: 'admin', bare: UserDto })
  update(
    @CurrentUser() caller: Caller,
    @Param() { username }: UsernameParamDto,
    @Body() body: UpdateUserDto,
  ): Promise<UserDto> {
    return this.service.update(caller, username, body);
  }

  @Put(':username/role')
  @Endpoint("Change a user's role", { allow: 'admin', bare: UserDto })
  assignRole(
    @CurrentUser() caller: Caller,
    @Param() { username }: UsernameParamDto,
    @Body() { role }: AssignRoleDto,
  ): Promise<UserDto> {
    return this.service.assignRole(caller, username, role);
  }

  @Delete(':username')
  @Endpoint('Disable a user', { allow: 'admin', bare: UserDto })
  disable(
    @CurrentUser() caller: Caller,
    @Param() { username }: UsernameParamDto,
  ): Promise<UserDto> {
    return this.service.update(caller, username, { is_active: false });
  }
}
