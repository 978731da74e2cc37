import type { SuggestMappingDto } from '@graph-olap/contracts';
import { messageOf, NotFoundError, sameName, UnavailableError } from '@graph-olap/domain';
import { Warehouse } from '@graph-olap/warehouse';
import type { SchemaName, WarehouseContext } from '@graph-olap/warehouse';
import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';

export interface TableName extends SchemaName {
  table: string;
}

/** Asks the warehouse itself: while new files are slow to read, the schema cache lacks them. */
@Injectable()
export class TableFinder {
  constructor(private readonly warehouse: Warehouse) {}

  async find(context: WarehouseContext, scope: SuggestMappingDto): Promise<TableName[]> {
    let schemas = await this.warehouse.listSchemas(context).catch(unavailable);
    for (const part of ['catalog', 'schema'] as const) {
      const wanted = scope[part];
      if (!wanted) continue;
      schemas = schemas.filter((name) => sameName(name[part], wanted));
      if (schemas.length === 0) throw new NotFoundError(part, wanted);
    }

    const all = (await pLimit(2).map(schemas, (schema) => this.tablesOf(context, schema))).flat();
    if (!scope.tables?.length) return all;
    return [...new Set(scope.tables.flatMap((name) => named(name, all)))];
  }

  private async tablesOf(context: WarehouseContext, schema: SchemaName): Promise<TableName[]> {
    const tables = await this.warehouse.listTables(schema, context).catch(unavailable);
    const names = tables.map(({ name }) => name).sort(new Intl.Collator('en').compare);
    return names.map((table) => ({ ...schema, table }));
  }
}

export function unavailable(error: unknown): never {
  throw new UnavailableError(`The warehouse could not be read: ${messageOf(error)}`);
}

/** A name may be qualified by its schema, its catalog, or both. */
function named(name: string, tables: TableName[]): TableName[] {
  const found = tables.filter(({ catalog, schema, table }) =>
    ['', `${schema}.`, `${catalog}.`, `${catalog}.${schema}.`].some((prefix) =>
      sameName(`${prefix}${table}`, name),
    ),
  );
  if (found.length === 0) throw new NotFoundError('table', name);
  return found;
}
