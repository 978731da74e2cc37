import {
  CreateFavoriteDto,
  DeletedDto,
  FavoriteDto,
  FavoriteParamDto,
  FavoriteQueryDto,
} from '@graph-olap/contracts';
import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import type { Caller } from '../users/user.entity.js';
import { FavoriteRepository } from './favorite.repository.js';
import { FavoriteService } from './favorite.service.js';

@ApiTags('Favorites')
@Controller('api/favorites')
export class FavoriteController {
  constructor(
    private readonly service: FavoriteService,
    private readonly favorites: FavoriteRepository,
  ) {}

  @Get()
  @Endpoint('List your favorites, newest first', { list: FavoriteDto })
  list(@CurrentUser() caller: Caller, @Query() query: FavoriteQueryDto): Promise<FavoriteDto[]> {
    return this.favorites.list(caller, query);
  }

  @Post()
  @Endpoint('Add a favorite', { data: FavoriteDto, status: 201 })
  add(@CurrentUser() caller: Caller, @Body() body: CreateFavoriteDto): Promise<FavoriteDto> {
    return this.service.add(caller, body);
  }

  @Delete(':resource_type/:resource_id')
  @Endpoint('Remove a favorite, if it is one', { data: DeletedDto })
  async remove(
    @CurrentUser() caller: Caller,
    @Param() path: FavoriteParamDto,
  ): Promise<DeletedDto> {
    await this.service.remove(caller, path);
    return { deleted: true };
  }
}
