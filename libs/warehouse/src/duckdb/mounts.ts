import type { Conversions } from '../folder/conversions.js';
import type { DataFile } from '../folder/data-file.js';
import type { DataFolder, FolderContents } from '../folder/data-folder.js';
import { DEFAULT_SCHEMA, LOCAL_CATALOG } from '../folder/data-file.js';
import { SqlError } from '../warehouse.js';
import type { DuckDbError } from './duckdb-error.js';
import type { TableReference } from './parse-query.js';
import type { Session } from './session.js';
import { quoteName, sameName } from './sql-text.js';
import { attachDatabase, tableSource } from './table-source.js';

const MOST_TABLES_NAMED = 20;

/** Makes the data files that one query names, and no others, appear in its session. */
export class Mounts {
  readonly paths: string[] = [];
  readonly warnings: string[] = [];
  private readonly problems = new Map<TableReference, string>();
  private readonly found = new Set<TableReference>();
  private readonly done = new Set<string>();

  constructor(
    private readonly session: Session,
    readonly folder: DataFolder,
    private readonly contents: FolderContents,
    private readonly conversions: Conversions,
  ) {}

  async mountReferences(references: TableReference[]): Promise<void> {
    await this.session.run(`ATTACH ':memory:' AS ${LOCAL_CATALOG}; USE ${LOCAL_CATALOG}`);
    for (const reference of references) {
      try {
        if (await this.mount(reference)) this.found.add(reference);
      } catch (error) {
        if (!(error instanceof SqlError)) throw error;
        // Not thrown yet: the name may turn out to be one of the query's own WITH clauses.
        this.problems.set(reference, error.message);
      }
    }
  }

  whyAbsent(reference: TableReference): string | undefined {
    const problem = this.problems.get(reference);
    if (problem || this.found.has(reference)) return problem;
    const missing = `Table ${[...reference.qualifiers, reference.name].join('.')} does not exist.`;
    if (/[./*]/.test(reference.name)) {
      return `${missing} Read other files with read_csv, read_json or read_parquet.`;
    }
    const names = [...new Set(this.contents.tables.map(nameInSql))];
    if (names.length === 0) return `${missing} The data folder holds no tables.`;
    const more = names.length > MOST_TABLES_NAMED ? ' and more' : '';
    return `${missing} The data folder has ${names.slice(0, MOST_TABLES_NAMED).join(', ')}${more}.`;
  }

  messageFor(error: DuckDbError): string {
    return this.folder.withoutPaths(error.explanation);
  }

  /** False if the folder has nothing of that name. */
  private async mount(reference: TableReference): Promise<boolean> {
    const database = this.databaseOf(reference);
    if (database) {
      await this.attach(database);
      return true;
    }

    const { qualifiers, name } = reference;
    const schema = qualifiers.at(-1) ?? DEFAULT_SCHEMA;
    const isCatalog = qualifiers.length === 1 && sameName(schema, LOCAL_CATALOG);
    const wantedSchema = isCatalog ? DEFAULT_SCHEMA : schema;
    const named = this.contents.tables.find(
      (file) => sameName(file.schema, wantedSchema) && sameName(file.name, name),
    );
    if (named?.nameProblem) throw new SqlError(named.nameProblem);
    const file = named ?? this.contents.tables.find(({ relativePath }) => relativePath === name);
    if (file) await this.createView(wantedSchema, name, file);
    return file !== undefined;
  }

  private databaseOf({ qualifiers: [first] }: TableReference): DataFile | undefined {
    if (first === undefined) return undefined;
    return this.contents.databases.find(({ name }) => sameName(name, first));
  }

  private async attach(database: DataFile): Promise<void> {
    if (this.done.has(database.path)) return;
    await attachDatabase(this.session, this.folder, database);
    this.done.add(database.path);
  }

  private async createView(schema: string, name: string, file: DataFile): Promise<void> {
    const view = `${quoteName(schema)}.${quoteName(name)}`;
    if (this.done.has(view)) return;
    const source = await tableSource(this.session, this.folder, this.conversions, file);
    await this.session.run(`
      CREATE SCHEMA IF NOT EXISTS ${quoteName(schema)};
      CREATE OR REPLACE VIEW ${view} AS ${source.query}`);
    this.done.add(view);
    this.paths.push(source.path);
    this.warnings.push(...source.warnings);
  }
}

function nameInSql({ schema, name }: DataFile): string {
  const parts = schema === DEFAULT_SCHEMA ? [name] : [schema, name];
  return parts.map((part) => (/^[a-z_]\w*$/i.test(part) ? part : quoteName(part))).join('.');
}
