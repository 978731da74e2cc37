import {
  formatGraphType,
  isScalarType,
  parseDeclaredType,
  resolveType,
  sameName,
} from '@graph-olap/domain';
import type { GraphType, ManifestColumn, Property, SourceColumn } from '@graph-olap/domain';
import { SqlError } from './warehouse.js';

export interface MatchedColumn extends ManifestColumn {
  /** Its place among the query's columns. */
  index: number;
}

/** Finds each wanted column in a query's result, which may have changed since it was mapped. */
export function matchColumns(wanted: Property[], available: SourceColumn[]): MatchedColumn[] {
  return wanted.map(({ name, type }) => {
    const matches = available.filter((column) => sameName(column.name, name));
    if (matches.length === 0) {
      const names = available.map((column) => `"${column.name}"`).join(', ');
      throw new SqlError(`The query returns no column "${name}". Its columns are ${names}.`);
    }
    if (matches.length > 1) {
      throw new SqlError(`The query returns "${name}" more than once. Rename one with AS.`);
    }
    return { name, type: typeFor(matches[0], type), index: available.indexOf(matches[0]) };
  });
}

function typeFor(column: SourceColumn, declaredText: string): GraphType {
  const subject = `Column "${column.name}"`;
  const declared = parseDeclaredType(declaredText);
  if (!declared) throw new SqlError(`${subject} is declared as ${declaredText}, an unknown type.`);
  if (column.untyped && isScalarType(declared as GraphType)) return declared as GraphType;
  if (!column.graphType) {
    throw new SqlError(
      `${subject} is ${column.sourceType}, which no graph type holds. ${column.remedy}`,
    );
  }
  const type = resolveType(declared, column.graphType);
  if (type) return type;
  throw new SqlError(
    `${subject} is ${column.sourceType}, which ${declaredText} cannot hold. ` +
      `Declare it as ${formatGraphType(column.graphType)}, or cast it in the SQL.`,
  );
}
