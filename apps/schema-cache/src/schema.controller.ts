import { SchemaRefreshDto, SchemaSearchDto } from '@graph-olap/contracts';
import type {
  CatalogDto,
  ColumnDto,
  SchemaDto,
  SchemaStatsDto,
  TableDto,
} from '@graph-olap/contracts';
import { Body, Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { SchemaService } from './schema.service.js';

@Controller()
export class SchemaController {
  constructor(private readonly service: SchemaService) {}

  @Get('catalogs')
  async catalogs(): Promise<readonly CatalogDto[]> {
    const index = await this.service.currentIndex();
    return index.catalogs();
  }

  @Get('catalogs/:catalog/schemas')
  async schemas(@Param('catalog') catalog: string): Promise<readonly SchemaDto[]> {
    const index = await this.service.currentIndex();
    return index.schemas(catalog);
  }

  @Get('catalogs/:catalog/schemas/:schema/tables')
  async tables(
    @Param('catalog') catalog: string,
    @Param('schema') schema: string,
  ): Promise<readonly TableDto[]> {
    const index = await this.service.currentIndex();
    return index.tables(catalog, schema);
  }

  @Get('catalogs/:catalog/schemas/:schema/tables/:table/columns')
  async columns(
    @Param('catalog') catalog: string,
    @Param('schema') schema: string,
    @Param('table') table: string,
  ): Promise<readonly ColumnDto[]> {
    const index = await this.service.currentIndex();
    return index.columns(catalog, schema, table);
  }

  @Get('search/tables')
  async searchTables(@Query() { q, limit }: SchemaSearchDto): Promise<TableDto[]> {
    const index = await this.service.currentIndex();
    return index.searchTables(q, limit);
  }

  @Get('search/columns')
  async searchColumns(@Query() { q, limit }: SchemaSearchDto): Promise<ColumnDto[]> {
    const index = await this.service.currentIndex();
    return index.searchColumns(q, limit);
  }

  @Get('stats')
  stats(): Promise<SchemaStatsDto> {
    return this.service.stats();
  }

  @Post('refresh')
  @HttpCode(200)
  async refresh(@Body() body: SchemaRefreshDto): Promise<object> {
    await this.service.allow(body.allowed_schemas);
    await this.service.refresh();
    return {};
  }
}
