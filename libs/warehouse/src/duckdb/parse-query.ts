import { SqlError } from '../warehouse.js';
import type { Session } from './session.js';

/** The parts of DuckDB's syntax tree that are read here. */
export interface SyntaxNode {
  type?: unknown;
  alias?: string;
  /** Counts bytes from 0. */
  query_location: number;
  catalog_name?: string;
  schema_name?: string;
  table_name?: string;
  function?: SyntaxNode;
  function_name?: string;
  children?: SyntaxNode[];
  left?: SyntaxNode;
  column_names?: string[];
  value?: { value?: unknown };
}

export interface TableReference {
  /** The catalog and schema, as far as the query gives them. */
  qualifiers: string[];
  name: string;
  offset: number;
}

export interface FunctionCall {
  name: string;
  arguments: SyntaxNode[];
  offset: number;
}

export interface ParsedQuery {
  tables: TableReference[];
  tableFunctions: FunctionCall[];
}

interface ParserReport {
  error_type?: string;
  error_message?: string;
  /** Unlike every other position, this one counts characters. */
  position?: string;
  statements?: unknown[];
}

/** The position, in characters from 1, of a byte offset. */
export function positionAt(sql: string, offset: number): number {
  return [...Buffer.from(sql).subarray(0, offset).toString()].length + 1;
}

/** Refuses anything but one query, and lists what it reads from. */
export async function parseQuery(session: Session, sql: string): Promise<ParsedQuery> {
  if (sql.includes('\0')) throw new SqlError('The SQL holds a NUL character. Remove it.');
  const [[json]] = await session.rows<[string]>('SELECT json_serialize_sql($1::VARCHAR)', [sql]);
  const query: ParsedQuery = { tables: [], tableFunctions: [] };
  for (const node of nodesOf(onlyStatement(JSON.parse(json)))) {
    const offset = node.query_location;
    if (node.type === 'BASE_TABLE') {
      const qualifiers = [node.catalog_name ?? '', node.schema_name ?? ''].filter(Boolean);
      query.tables.push({ qualifiers, name: node.table_name ?? '', offset });
    } else if (node.type === 'TABLE_FUNCTION') {
      const { function_name: name = '', children = [] } = node.function ?? {};
      query.tableFunctions.push({ name: name.toLowerCase(), arguments: children, offset });
    } else if (node.type === 'VALUE_PARAMETER') {
      throw new SqlError('A query cannot take parameters. Write the value in its place.');
    }
  }
  return query;
}

function onlyStatement({ statements, ...failure }: ParserReport): unknown {
  if (failure.error_type === 'parser') {
    const position = failure.position === undefined ? undefined : Number(failure.position) + 1;
    throw new SqlError(failure.error_message ?? 'syntax error', position);
  }
  if (!statements) {
    throw new SqlError(
      'Only one SELECT query is allowed; it may start with WITH. Remove any other statement, ' +
        'and give a PIVOT its values with IN (...).',
    );
  }
  if (statements.length === 0) throw new SqlError('The SQL is empty. Write one SELECT query.');
  if (statements.length > 1) {
    throw new SqlError(
      `Only one SELECT query is allowed, and this SQL has ${statements.length}. ` +
        'Combine them with UNION ALL, or give each its own definition.',
    );
  }
  return statements[0];
}

function* nodesOf(tree: unknown): Generator<SyntaxNode> {
  const waiting = [tree];
  for (const node of waiting) {
    if (typeof node !== 'object' || node === null) continue;
    yield node as SyntaxNode;
    for (const child of Object.values(node)) waiting.push(child);
  }
}
