import type * as dto from '../contract.js';
import type { CallOptions, ControlPlane, Filter } from '../http/routes.js';

/** The warehouse's tables, and checks of SQL against them. */
export class WarehouseSchema {
  constructor(private readonly api: ControlPlane) {}

  catalogs(options?: CallOptions): Promise<dto.Catalog[]> {
    return this.api.call('GET /api/schema/catalogs', options);
  }

  schemas(catalog: string, options?: CallOptions): Promise<dto.Schema[]> {
    return this.api.call('GET /api/schema/catalogs/{catalog}/schemas', {
      ...options,
      path: [catalog],
    });
  }

  tables(catalog: string, schema: string, options?: CallOptions): Promise<dto.Table[]> {
    return this.api.call('GET /api/schema/catalogs/{catalog}/schemas/{schema}/tables', {
      ...options,
      path: [catalog, schema],
    });
  }

  columns(
    catalog: string,
    schema: string,
    table: string,
    options?: CallOptions,
  ): Promise<dto.Column[]> {
    return this.api.call(
      'GET /api/schema/catalogs/{catalog}/schemas/{schema}/tables/{table}/columns',
      { ...options, path: [catalog, schema, table] },
    );
  }

  searchTables(
    filter: Filter<'GET /api/schema/search/tables'>,
    options?: CallOptions,
  ): Promise<dto.Table[]> {
    return this.api.call('GET /api/schema/search/tables', { ...options, query: filter });
  }

  searchColumns(
    filter: Filter<'GET /api/schema/search/columns'>,
    options?: CallOptions,
  ): Promise<dto.Column[]> {
    return this.api.call('GET /api/schema/search/columns', { ...options, query: filter });
  }

  stats(options?: CallOptions): Promise<dto.SchemaStats> {
    return this.api.call('GET /api/schema/stats', options);
  }

  refresh(options?: CallOptions): Promise<dto.Status> {
    return this.api.call('POST /api/schema/admin/refresh', { ...options, isRepeatable: true });
  }

  validateSql(sql: string, options?: CallOptions): Promise<dto.SqlValidity> {
    return this.api.call('POST /api/starburst/validate', {
      ...options,
      body: { sql },
      isRepeatable: true,
    });
  }

  /** Proposes a definition for each query. */
  parseSql(body: dto.ParseSql, options?: CallOptions): Promise<dto.SuggestedMapping> {
    return this.api.call('POST /api/starburst/parse-sql', { ...options, body, isRepeatable: true });
  }
}
