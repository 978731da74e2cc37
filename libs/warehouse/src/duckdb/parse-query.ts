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
  /** Where a function or type is looked for. */
  catalog?: unknown;
  schema?: unknown;
  /** What DESCRIBE or SUMMARIZE is about; SHOW has none. */
  query?: unknown;
  cte_map?: { map: { key: string; value: unknown }[] };
  cte_name?: string;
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
  /** Leaves out the query's own WITH clauses. */
  tables: TableReference[];
  tableFunctions: FunctionCall[];
  /** The name of every function called, in lower case. */
  functions: Set<string>;
  /** The catalog and schema of each function or type that is given any. */
  namespaces: string[][];
}

/** These show the engine's settings, or bind SQL and list names that have passed no check. */
const REFUSED_FUNCTIONS = [
  'current_setting',
  'json_serialize_plan',
  'format_type',
  'get_block_size',
  'pg_get_constraintdef',
  'pg_get_viewdef',
  'write_log',
];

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
  const query: ParsedQuery = {
    tables: [],
    tableFunctions: [],
    functions: new Set(),
    namespaces: [],
  };
  for (const [node, clauses] of nodesOf(onlyStatement(JSON.parse(json)))) {
    refuseIfBarred(node, sql);
    const offset = node.query_location;
    if (node.type === 'BASE_TABLE') {
      const qualifiers = namesAmong(node.catalog_name, node.schema_name);
      const name = node.table_name ?? '';
      const isClause = clauses.includes(clauseKey(...qualifiers, name));
      if (!isClause) query.tables.push({ qualifiers, name, offset });
    } else if (node.type === 'TABLE_FUNCTION') {
      const { function_name: name = '', children = [] } = node.function ?? {};
      query.tableFunctions.push({ name: name.toLowerCase(), arguments: children, offset });
    }
    if (node.function_name) query.functions.add(node.function_name.toLowerCase());
    const namespace = namesAmong(node.catalog, node.schema);
    if (namespace.length > 0) query.namespaces.push(namespace);
  }
  return query;
}

function refuseIfBarred(node: SyntaxNode, sql: string): void {
  if (node.type === 'VALUE_PARAMETER') {
    throw new SqlError('A query cannot take parameters. Write the value in its place.');
  }
  if (node.type === 'SHOW_REF' && !node.query) {
    throw new SqlError('SHOW is not available. Browse the tables at /api/schema/catalogs.');
  }
  const name = node.function_name?.toLowerCase() ?? '';
  if (REFUSED_FUNCTIONS.includes(name)) {
    throw new SqlError(
      `The function ${name} is not available: a query reads only data. Remove it.`,
      positionAt(sql, node.query_location),
    );
  }
}

function namesAmong(...parts: unknown[]): string[] {
  return parts.filter((part): part is string => typeof part === 'string' && part !== '');
}

/** DuckDB ignores the case of ASCII letters only. */
function clauseKey(...parts: string[]): string {
  return parts.join('\0').replace(/[A-Z]/g, (letter) => letter.toLowerCase());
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

/** Each node, with the keys of the WITH clauses that can be named there. */
function* nodesOf(tree: unknown): Generator<[SyntaxNode, string[]]> {
  const waiting: [unknown, string[]][] = [[tree, []]];
  for (const [item, outer] of waiting) {
    if (typeof item !== 'object' || item === null) continue;
    const node = item as SyntaxNode;
    yield [node, outer];
    let clauses = outer;
    // A clause sees only those before it.
    for (const { key, value } of node.cte_map?.map ?? []) {
      waiting.push([value, clauses]);
      clauses = [...clauses, clauseKey(key)];
    }
    const own = node.type === 'RECURSIVE_CTE_NODE' ? namesAmong(node.cte_name) : [];
    const recursive = own.flatMap((name) => [clauseKey(name), clauseKey('recurring', name)]);
    for (const [field, child] of Object.entries(node)) {
      if (field === 'cte_map') continue;
      waiting.push([child, field === 'right' ? [...clauses, ...recursive] : clauses]);
    }
  }
}
