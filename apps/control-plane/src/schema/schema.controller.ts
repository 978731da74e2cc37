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
import { Endpoint } from '../http/endpoint.js';
import { SchemaCacheClient } from './schema-cache-client.js';

@ApiTags('Schema')
@Controller('api/schema')
export class SchemaController {
  constructor(private readonly cache: SchemaCacheClient) {}

  @Get('catalogs')
  @Endpoint('List catalogs', { list: CatalogDto })
  catalogs(): Promise<CatalogDto[]> {
    return this.cache.catalogs();
  }

  @Get('catalogs/:catalog/schemas')
  @Endpoint("List a catalog's schemas", { list: SchemaDto })
  schemas(@Param() path: CatalogNameDto): Promise<SchemaDto[]> {
    return this.cache.schemas(path);
  }

  @Get('catalogs/:catalog/schemas/:schema/tables')
  @Endpoint("List a schema's tables", { list: TableDto })
  tables(@Param() path: SchemaNameDto): Promise<TableDto[]> {
    return this.cache.tables(path);
  }

  @Get('catalogs/:catalog/schemas/:schema/tables/:table/columns')
  @Endpoint("List a table's columns", { list: ColumnDto })
  columns(@Param() path: TableNameDto): Promise<ColumnDto[]> {
    return this.cache.columns(path);
  }

  @Get('search/tables')
  @Endpoint('Find tables by the start of their name', { list: TableDto })
  searchTables(@Query() query: SchemaSearchDto): Promise<TableDto[]> {
    return this.cache.search('tables', query);
  }

  @Get('search/columns')
  @Endpoint('Find columns by the start of their name', { list: ColumnDto })
  searchColumns(@Query() query: SchemaSearchDto): Promise<ColumnDto[]> {
    return this.cache.search('columns', query);
  }

  @Get('stats')
  @Endpoint('Read the size and age of the cache', { allow: 'admin', data: SchemaStatsDto })
  stats(): Promise<SchemaStatsDto> {
    return this.cache.stats();
  }
}
