import {
  CatalogNameDto,
  CatalogNamesDto,
  ParseSqlDto,
  SchemaNameDto,
  SchemaNamesDto,
  SqlValidityDto,
  SuggestedMappingDto,
  TableColumnsDto,
  TableNameDto,
  TableNamesDto,
  ValidateSqlDto,
} from '@graph-olap/contracts';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import type { Caller } from '../users/user.entity.js';
import { SchemaCacheClient } from './schema-cache-client.js';
import { SqlAdviser } from './sql-adviser.js';

function cachedAt(items: { cached_at: string | null }[]): { cached_at: string | null } {
  return { cached_at: items[0]?.cached_at ?? null };
}

/** Under its first warehouse's name, this serves whichever warehouse is in use. */
@ApiTags('Warehouse')
@Controller('api/starburst')
export class WarehouseController {
  constructor(
    private readonly cache: SchemaCacheClient,
    private readonly adviser: SqlAdviser,
  ) {}

  @Get('catalogs')
  @Endpoint('List catalog names', { data: CatalogNamesDto })
  async catalogs(@CurrentUser() caller: Caller): Promise<CatalogNamesDto> {
    const found = await this.cache.catalogs(caller);
    return { catalogs: found.map(({ catalog_name }) => catalog_name), ...cachedAt(found) };
  }

  @Get('schemas')
  @Endpoint('List schema names', { data: SchemaNamesDto })
  async schemas(
    @CurrentUser() caller: Caller,
    @Query() query: CatalogNameDto,
  ): Promise<SchemaNamesDto> {
    const found = await this.cache.schemas(caller, query);
    return { ...query, schemas: found.map(({ schema_name }) => schema_name), ...cachedAt(found) };
  }

  @Get('tables')
  @Endpoint('List table names', { data: TableNamesDto })
  async tables(
    @CurrentUser() caller: Caller,
    @Query() query: SchemaNameDto,
  ): Promise<TableNamesDto> {
    const found = await this.cache.tables(caller, query);
    return { ...query, tables: found.map(({ table_name }) => table_name), ...cachedAt(found) };
  }

  @Get('columns')
  @Endpoint("List a table's columns in brief", { data: TableColumnsDto })
  async columns(
    @CurrentUser() caller: Caller,
    @Query() query: TableNameDto,
  ): Promise<TableColumnsDto> {
    const found = await this.cache.columns(caller, query);
    const columns = found.map(({ column_name, data_type, is_nullable }) => {
      return { name: column_name, type: data_type, nullable: is_nullable };
    });
    return { ...query, columns, ...cachedAt(found) };
  }

  @Post('validate')
  @Endpoint('Check a query without running it', { data: SqlValidityDto })
  validate(
    @CurrentUser() caller: Caller,
    @Body() { sql }: ValidateSqlDto,
  ): Promise<SqlValidityDto> {
    return this.adviser.validate(caller, sql);
  }

  @Post('parse-sql')
  @Endpoint('Propose definitions for some queries', { data: SuggestedMappingDto })
  suggest(@CurrentUser() caller: Caller, @Body() body: ParseSqlDto): Promise<SuggestedMappingDto> {
    return this.adviser.suggest(caller, body.node_queries ?? [], body.edge_queries ?? []);
  }
}
