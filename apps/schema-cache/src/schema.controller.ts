import { SchemaSearchDto, TenantNamesDto, TenantSourceDto } from '@graph-olap/contracts';
import type {
  CatalogDto,
  ColumnDto,
  SchemaDto,
  SchemaStatsDto,
  TableDto,
} from '@graph-olap/contracts';
import type { SchemaIndex } from '@graph-olap/domain';
import { Body, Controller, Delete, Param, Post, Put, Query } from '@nestjs/common';
import { TenantCaches } from './tenant-caches.js';

/** Reads are POSTs: each brings the tenant's allowed schemas, which may not fit in a URL. */
@Controller()
export class SchemaController {
  constructor(private readonly caches: TenantCaches) {}

  @Post('catalogs')
  async catalogs(@Body() source: TenantSourceDto): Promise<readonly CatalogDto[]> {
    const index = await this.indexOf(source);
    return index.catalogs();
  }

  @Post('catalogs/:catalog/schemas')
  async schemas(
    @Body() source: TenantSourceDto,
    @Param('catalog') catalog: string,
  ): Promise<readonly SchemaDto[]> {
    const index = await this.indexOf(source);
    return index.schemas(catalog);
  }

  @Post('catalogs/:catalog/schemas/:schema/tables')
  async tables(
    @Body() source: TenantSourceDto,
    @Param('catalog') catalog: string,
    @Param('schema') schema: string,
  ): Promise<readonly TableDto[]> {
    const index = await this.indexOf(source);
    return index.tables(catalog, schema);
  }

  @Post('catalogs/:catalog/schemas/:schema/tables/:table/columns')
  async columns(
    @Body() source: TenantSourceDto,
    @Param('catalog') catalog: string,
    @Param('schema') schema: string,
    @Param('table') table: string,
  ): Promise<readonly ColumnDto[]> {
    const index = await this.indexOf(source);
    return index.columns(catalog, schema, table);
  }

  @Post('search/tables')
  async searchTables(
    @Body() source: TenantSourceDto,
    @Query() { q, limit }: SchemaSearchDto,
  ): Promise<TableDto[]> {
    const index = await this.indexOf(source);
    return index.searchTables(q, limit);
  }

  @Post('search/columns')
  async searchColumns(
    @Body() source: TenantSourceDto,
    @Query() { q, limit }: SchemaSearchDto,
  ): Promise<ColumnDto[]> {
    const index = await this.indexOf(source);
    return index.searchColumns(q, limit);
  }

  @Post('stats')
  async stats(@Body() source: TenantSourceDto): Promise<SchemaStatsDto> {
    return (await this.caches.of(source)).stats();
  }

  @Post('refresh')
  async refresh(@Body() source: TenantSourceDto): Promise<void> {
    await (await this.caches.of(source)).refresh();
  }

  @Put('tenants')
  keepOnly(@Body() { tenants }: TenantNamesDto): Promise<void> {
    return this.caches.keepOnly(tenants);
  }

  @Delete('tenants/:tenant')
  forget(@Param('tenant') tenant: string): Promise<void> {
    return this.caches.forget(tenant);
  }

  private async indexOf(source: TenantSourceDto): Promise<SchemaIndex> {
    return (await this.caches.of(source)).currentIndex();
  }
}
