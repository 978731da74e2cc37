import {
  CatalogDto,
  CatalogNameDto,
  ColumnDto,
  SchemaDto,
  SchemaNameDto,
  SchemaSearchDto,
  SchemaStatsDto,
  TableDto,
  TableNameDto,
} from '@graph-olap/contracts';
import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import type { Caller } from '../users/user.entity.js';
import { SchemaCacheClient } from './schema-cache-client.js';

@ApiTags('Schema')
@Controller('api/schema')
export class SchemaController {
  constructor(private readonly cache: SchemaCacheClient) {}

  @Get('catalogs')
  @Endpoint('List catalogs', { list: CatalogDto })
  catalogs(@CurrentUser() caller: Caller): Promise<CatalogDto[]> {
    return this.cache.catalogs(caller);
  }

  @Get('catalogs/:catalog/schemas')
  @Endpoint("List a catalog's schemas", { list: SchemaDto })
  schemas(@CurrentUser() caller: Caller, @Param() path: CatalogNameDto): Promise<SchemaDto[]> {
    return this.cache.schemas(caller, path);
  }

  @Get('catalogs/:catalog/schemas/:schema/tables')
  @Endpoint("List a schema's tables", { list: TableDto })
  tables(@CurrentUser() caller: Caller, @Param() path: SchemaNameDto): Promise<TableDto[]> {
    return this.cache.tables(caller, path);
  }

  @Get('catalogs/:catalog/schemas/:schema/tables/:table/columns')
  @Endpoint("List a table's columns", { list: ColumnDto })
  columns(@CurrentUser() caller: Caller, @Param() path: TableNameDto): Promise<ColumnDto[]> {
    return this.cache.columns(caller, path);
  }

  @Get('search/tables')
  @Endpoint('Find tables by the start of their name', { list: TableDto })
  searchTables(
    @CurrentUser() caller: Caller,
    @Query() query: SchemaSearchDto,
  ): Promise<TableDto[]> {
    return this.cache.search(caller, 'tables', query);
  }

  @Get('search/columns')
  @Endpoint('Find columns by the start of their name', { list: ColumnDto })
  searchColumns(
    @CurrentUser() caller: Caller,
    @Query() query: SchemaSearchDto,
  ): Promise<ColumnDto[]> {
    return this.cache.search(caller, 'columns', query);
  }

  @Get('stats')
  @Endpoint('Read the size and age of the cache', { allow: 'admin', data: SchemaStatsDto })
  stats(@CurrentUser() caller: Caller): Promise<SchemaStatsDto> {
    return this.cache.stats(caller);
  }
}
