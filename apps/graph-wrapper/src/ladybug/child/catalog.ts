import { sameName } from '@graph-olap/domain';
import { quoteText } from '../../cypher/text.js';
import type { PropertySchema } from '../../engine/graph-engine.js';
import { formatValueType } from '../../engine/value-type.js';
import { parseType } from '../values/parse-type.js';
import type { Session } from './session.js';

export interface Connection {
  type: string;
  from: string;
  to: string;
}

/** The tables and their properties. */
export class Catalog {
  /**
   * Names, in lower case, that tables spell or type in different ways. A match over several tables
   * converts such a property to one common type.
   */
  private readonly clashing = new Set<string>();

  /** Those among them whose types differ. */
  readonly mixedNames: string[];

  constructor(
    readonly properties: Map<string, PropertySchema[]>,
    readonly connections: Connection[],
  ) {
    const seen = new Map<string, string>();
    for (const property of [...properties.values()].flat()) {
      const name = property.name.toLowerCase();
      const signature = JSON.stringify(property);
      if ((seen.get(name) ?? signature) !== signature) this.clashing.add(name);
      seen.set(name, signature);
    }
    this.mixedNames = [...this.clashing].filter(
      (name) => new Set(this.typesOf(name).values()).size > 1,
    );
  }

  static async read(session: Session): Promise<Catalog> {
    const properties = new Map<string, PropertySchema[]>();
    const connections: Connection[] = [];
    const tables = await session.rows<{ name: string; type: string }>(
      'CALL show_tables() RETURN *',
    );
    for (const table of tables) {
      if (table.type === 'REL') {
        const pairs = await session.rows<Record<string, string>>(
          `CALL show_connection(${quoteText(table.name)}) RETURN *`,
        );
        for (const ends of pairs) {
          connections.push({
            type: table.name,
            from: ends['source table name'],
            to: ends['destination table name'],
          });
        }
      }
      const columns = await session.rows<{ name: string; type: string }>(
        `CALL table_info(${quoteText(table.name)}) RETURN name, type`,
      );
      properties.set(
        table.name,
        columns.map(({ name, type }) => ({ name, type: parseType(type) })),
      );
    }
    return new Catalog(properties, connections);
  }

  of(table: string): PropertySchema[] {
    return this.properties.get(table) ?? [];
  }

  /** The property's type in each of these tables that has it. */
  typesOf(property: string, tables = [...this.properties.keys()]): Map<string, string> {
    const types = new Map<string, string>();
    for (const table of tables) {
      const found = this.of(table).find(({ name }) => sameName(name, property));
      if (found) types.set(table, formatValueType(found.type));
    }
    return types;
  }

  /** Whether some table has a TIMESTAMP of this name, and none has text. */
  isTimestamp(property: string): boolean {
    const types = [...this.typesOf(property).values()];
    return types.includes('TIMESTAMP') && !types.includes('STRING');
  }

  clashes(property: string): boolean {
    return this.clashing.has(property.toLowerCase());
  }
}
