import { isSchemaAllowed } from '@graph-olap/domain';
import { SqlError } from '../warehouse.js';
import type { SchemaName } from '../warehouse.js';
import type { ReferencedTable } from './protocol/trino-client.js';

/** Throws unless each table is in an allowed schema. Names only what the user wrote. */
export function requireAllowed(tables: ReferencedTable[], allowed: SchemaName[]): void {
  const barred = tables.filter((table) => !isSchemaAllowed(table, allowed));
  if (barred.length === 0) return;
  const named = barred.find(({ directlyReferenced }) => directlyReferenced);
  const subject = named
    ? `Table ${named.catalog}.${named.schema}.${named.table} is`
    : 'A view in this query reads a table that is';
  throw new SqlError(
    `${subject} not in the schemas that you may read. Leave it out, or ask ops to allow it.`,
  );
}
