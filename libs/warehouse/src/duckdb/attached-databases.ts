import { sameName } from '@graph-olap/domain';
import { DEFAULT_SCHEMA } from '../folder/data-file.js';
import type { DataFile } from '../folder/data-file.js';
import type { DataFolder } from '../folder/data-folder.js';
import { SqlError } from '../warehouse.js';
import type { SchemaName } from '../warehouse.js';
import { parseQuery } from './parse-query.js';
import type { ParsedQuery, TableReference } from './parse-query.js';
import type { Session } from './session.js';
import { GENERATORS } from './table-functions.js';
import { attachDatabase } from './table-source.js';

/** A table, view or macro of a DuckDB file. */
interface Entry extends SchemaName {
  name: string;
  /** What a view or macro stands for. */
  sql: string | null;
}

type EntryRow = [catalog: string, schema: string, name: string, sql: string | null];

const RELATIONS = `
  SELECT database_name, schema_name, table_name, NULL FROM duckdb_tables() WHERE database_name = $1
  UNION ALL SELECT database_name, schema_name, view_name, sql FROM duckdb_views()
  WHERE database_name = $1 AND NOT internal`;
const MACROS = `
  SELECT database_name, schema_name, function_name,
    CASE WHEN function_type = 'macro' THEN 'SELECT ' ELSE '' END || macro_definition
  FROM duckdb_functions() WHERE NOT internal AND macro_definition IS NOT NULL`;

/** What DuckDB writes before a view's query. */
const VIEW_HEAD = /^CREATE VIEW (?:"[^"]*"|[^"])*? AS /;

/** The DuckDB files that one query names. Their views and macros are held to a query's rules. */
export class AttachedDatabases {
  private readonly catalogs: string[] = [];
  private readonly relations: Entry[] = [];
  private readonly checked = new Set<Entry>();
  private macros?: Entry[];

  constructor(
    private readonly session: Session,
    private readonly folder: DataFolder,
  ) {}

  async attach(file: DataFile): Promise<void> {
    if (this.catalogs.includes(file.name)) return;
    await attachDatabase(this.session, this.folder, file);
    this.catalogs.push(file.name);
  }

  /** Listing a view may bind it, so this waits until the session is confined. */
  async list(): Promise<void> {
    for (const catalog of this.catalogs) {
      this.relations.push(...(await this.entries(RELATIONS, [catalog])));
    }
  }

  tablesOf(catalog: string): Entry[] {
    return this.relations.filter(
      (entry) => entry.catalog === catalog && this.folder.allowsSchema(entry),
    );
  }

  /** False unless it exists in an allowed schema. Throws if it is a view that reads too much. */
  async offers({ qualifiers: [catalog, schema], name }: TableReference): Promise<boolean> {
    const place = { catalog, schema: schema ?? DEFAULT_SCHEMA };
    const found = this.named(name).filter((entry) => isIn(entry, place));
    if (found.length === 0 || !this.folder.allowsSchema(place)) return false;
    if (!(await this.areSafe(found))) throw readsTooMuch(`The view ${name}`);
    return true;
  }

  /** Only a qualified name leads from a user's query to a file's macros and types. */
  async checkRoutines(query: ParsedQuery): Promise<void> {
    const own = query.namespaces.filter(([first]) => this.isCatalog(first));
    const hidden = own.find((namespace) => !this.allowsNamespace(namespace));
    if (hidden) throw new SqlError(`${hidden.join('.')} is not a schema that you may read.`);
    if (own.length === 0) return;
    for (const macro of await this.macrosIn(query)) {
      if (!(await this.areSafe([macro]))) throw readsTooMuch(`The macro ${macro.name}`);
    }
  }

  private async areSafe(entries: Entry[]): Promise<boolean> {
    for (const entry of entries.filter((each) => !this.checked.has(each))) {
      this.checked.add(entry);
      if (!this.folder.allowsSchema(entry) || !(await this.hasSafeDefinition(entry))) return false;
    }
    return true;
  }

  private async hasSafeDefinition(entry: Entry): Promise<boolean> {
    if (entry.sql === null) return true;
    const query = await parseQuery(this.session, entry.sql.replace(VIEW_HEAD, '')).catch(
      (error) => {
        if (!(error instanceof SqlError)) throw error;
      },
    );
    if (!query) return false;
    const macros = await this.macrosIn(query);
    // A macro may share its name with one of DuckDB's functions, which a call may mean instead.
    const builtIn = query.tableFunctions.length > 0 ? await this.builtInTableFunctions() : [];
    const isHarmless = (name: string) => GENERATORS.includes(name) || !builtIn.includes(name);
    const tables = query.tables.map((reference) => this.meaningsOf(reference, entry));
    return (
      query.tableFunctions.every(({ name }) => isHarmless(name)) &&
      tables.every((meanings) => meanings.length > 0) &&
      this.areSafe([...tables.flat(), ...macros])
    );
  }

  /** All that a name in a definition may mean. A view looks in its own schema first. */
  private meaningsOf({ qualifiers, name }: TableReference, owner: Entry): Entry[] {
    const [first, second] = qualifiers;
    const named = this.named(name);
    if (second) return named.filter((entry) => isIn(entry, { catalog: first, schema: second }));
    if (first) {
      return named.filter(({ catalog, schema }) =>
        [catalog, schema].some((part) => sameName(part, first)),
      );
    }
    const near = named.filter((entry) => isIn(entry, owner));
    return near.length > 0 && this.relations.includes(owner) ? near : named;
  }

  private async macrosIn({ functions }: ParsedQuery): Promise<Entry[]> {
    if (functions.size === 0) return [];
    this.macros ??= await this.entries(MACROS);
    return this.macros.filter(({ name }) => functions.has(name.toLowerCase()));
  }

  private async builtInTableFunctions(): Promise<string[]> {
    const rows = await this.session.rows<[string]>(
      `SELECT function_name FROM duckdb_functions() WHERE internal AND function_type LIKE 'table%'`,
    );
    return rows.flat();
  }

  private allowsNamespace([catalog, schema = DEFAULT_SCHEMA]: string[]): boolean {
    return this.folder.allowsSchema({ catalog, schema });
  }

  private isCatalog(name: string): boolean {
    return this.catalogs.some((catalog) => sameName(catalog, name));
  }

  private named(name: string): Entry[] {
    return this.relations.filter((entry) => sameName(entry.name, name));
  }

  private async entries(query: string, values?: string[]): Promise<Entry[]> {
    const rows = await this.session.rows<EntryRow>(query, values);
    return rows.map(([catalog, schema, name, sql]) => ({ catalog, schema, name, sql }));
  }
}

function isIn(entry: Entry, { catalog, schema }: SchemaName): boolean {
  return sameName(entry.catalog, catalog) && sameName(entry.schema, schema);
}

/** Says no more, since what it reads may be a name that the tenant must not see. */
function readsTooMuch(subject: string): SqlError {
  return new SqlError(
    `${subject} reads something other than the tables that you may read. Query those directly.`,
  );
}
