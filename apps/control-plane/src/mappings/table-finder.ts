import type { SuggestMappingDto, TableDto } from '@graph-olap/contracts';
import { NotFoundError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { SchemaCacheClient } from '../schema/schema-cache-client.js';

/** Finds tables through the schema cache, which knows only the allowed schemas. */
@Injectable()
export class TableFinder {
  constructor(private readonly cache: SchemaCacheClient) {}

  async find({ catalog, schema, tables }: SuggestMappingDto): Promise<TableDto[]> {
    const catalogs = catalog
      ? [catalog]
      : (await this.cache.catalogs()).map(({ catalog_name }) => catalog_name);
    const schemas = (await Promise.all(catalogs.map((c) => this.cache.schemas({ catalog: c }))))
      .flat()
      .filter(({ schema_name }) => !schema || schema_name.toLowerCase() === schema.toLowerCase());
    if (schema && schemas.length === 0) throw new NotFoundError('schema', schema);

    const lists = schemas.map(({ catalog_name, schema_name }) =>
      this.cache.tables({ catalog: catalog_name, schema: schema_name }),
    );
    const all = (await Promise.all(lists)).flat();
    if (!tables?.length) return all;
    return [...new Set(tables.flatMap((name) => named(name, all)))];
  }
}

/** A name may be qualified by its schema, its catalog, or both. */
function named(name: string, tables: TableDto[]): TableDto[] {
  const found = tables.filter(({ catalog_name, schema_name, table_name }) =>
    ['', `${schema_name}.`, `${catalog_name}.`, `${catalog_name}.${schema_name}.`].some(
      (prefix) => `${prefix}${table_name}`.toLowerCase() === name.toLowerCase(),
    ),
  );
  if (found.length === 0) throw new NotFoundError('table', name);
  return found;
}
