import { quoteName, sameName } from '@graph-olap/domain';
import type { Conversions } from '../folder/conversions.js';
import type { DataFile } from '../folder/data-file.js';
import type { DataFolder, FolderContents } from '../folder/data-folder.js';
import { DEFAULT_SCHEMA, LOCAL_CATALOG } from '../folder/data-file.js';
import { SqlError } from '../warehouse.js';
import { AttachedDatabases } from './attached-databases.js';
import type { DuckDbError } from './duckdb-error.js';
import { positionAt } from './parse-query.js';
import type { ParsedQuery, TableReference } from './parse-query.js';
import type { Session } from './session.js';
import { tableSource } from './table-source.js';

const MOST_TABLES_NAMED = 20;

/** Makes the data files that one query names, and no others, appear in its session. */
export class Mounts {
  private readonly paths: string[] = [];
  readonly warnings: string[] = [];
  private readonly databases: AttachedDatabases;
  private readonly done = new Set<string>();

  constructor(
    private readonly session: Session,
    readonly folder: DataFolder,
    private readonly contents: FolderContents,
    private readonly conversions: Conversions,
  ) {
    this.databases = new AttachedDatabases(session, folder);
  }

  /**
   * Mounts the query's tables, and confines the session to them and to `otherPaths`. Any other
   * name is refused here, since DuckDB would try it as one of its own views, or as a path.
   */
  async confine(sql: string, query: ParsedQuery, otherPaths: string[]): Promise<void> {
    await this.session.run(`ATTACH ':memory:' AS ${LOCAL_CATALOG}; USE ${LOCAL_CATALOG}`);
    await this.requireEach(sql, query.tables, (table) => this.mount(table));
    await this.session.confineTo([...this.paths, ...otherPaths]);

    await this.databases.list();
    const stored = query.tables.filter((table) => this.databaseOf(table));
    await this.requireEach(sql, stored, (table) => this.databases.offers(table));
    await this.databases.checkRoutines(query);
  }

  messageFor(error: DuckDbError): string {
    const message = this.folder.withoutPaths(error.explanation);
    // DuckDB draws these hints from every schema of an attached file.
    const mayHintAtHidden = this.folder.isNarrowed && error.kind === 'Catalog';
    return mayHintAtHidden ? message.split(/\s*Did you mean/)[0] : message;
  }

  private async requireEach(
    sql: string,
    tables: TableReference[],
    isFound: (table: TableReference) => Promise<boolean>,
  ): Promise<void> {
    for (const table of tables.toSorted((a, b) => a.offset - b.offset)) {
      try {
        if (!(await isFound(table))) throw new SqlError(this.whyAbsent(table));
      } catch (error) {
        if (!(error instanceof SqlError)) throw error;
        throw new SqlError(error.message, positionAt(sql, table.offset));
      }
    }
  }

  private whyAbsent(reference: TableReference): string {
    const { isNarrowed } = this.folder;
    const name = [...reference.qualifiers, reference.name].join('.');
    const where = isNarrowed ? ' in the schemas that you may read' : '';
    const missing = `Table ${name} does not exist${where}.`;
    if (/[./*]/.test(reference.name)) {
      return `${missing} Read other files with read_csv, read_json or read_parquet.`;
    }
    const holder = this.databaseOf(reference);
    const tables = holder ? this.databases.tablesOf(holder.name) : this.contents.tables;
    const names = [...new Set(tables.map(nameInSql))];
    const subject = holder?.relativePath ?? 'The data folder';
    if (names.length === 0) return `${missing} ${subject} holds no tables${where && ' there'}.`;
    const more = names.length > MOST_TABLES_NAMED ? ' and more' : '';
    return `${missing} ${subject} has ${names.slice(0, MOST_TABLES_NAMED).join(', ')}${more}.`;
  }

  /** False if the folder has nothing of that name. */
  private async mount(reference: TableReference): Promise<boolean> {
    const database = this.databaseOf(reference);
    if (database) {
      await this.databases.attach(database);
      return true;
    }

    const { qualifiers, name } = reference;
    if (qualifiers.length > 1 && !sameName(qualifiers[0], LOCAL_CATALOG)) return false;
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

function nameInSql({ schema, name }: Pick<DataFile, 'schema' | 'name'>): string {
  const parts = schema === DEFAULT_SCHEMA ? [name] : [schema, name];
  return parts.map((part) => (/^[a-z_]\w*$/i.test(part) ? part : quoteName(part))).join('.');
}
