import { quoteText } from '../../cypher/text.js';
import type { PropertySchema } from '../../engine/graph-engine.js';
import { formatValueType } from '../../engine/value-type.js';
import { parseType } from '../values/parse-type.js';
import type { Session } from './session.js';

/** The tables and their properties. */
export class Catalog {
  /**
   * Names, in lower case, that tables spell or type in different ways. A match over several tables
   * converts such a property to one common type.
   */
  private readonly clashing = new Set<string>();

  constructor(readonly properties: Map<string, PropertySchema[]>) {
    const seen = new Map<string, string>();
    for (const property of [...properties.values()].flat()) {
      const name = property.name.toLowerCase();
      const signature = JSON.stringify(property);
      if ((seen.get(name) ?? signature) !== signature) this.clashing.add(name);
      seen.set(name, signature);
    }
  }

  static async read(session: Session): Promise<Catalog> {
    const properties = new Map<string, PropertySchema[]>();
    for (const table of await session.rows<{ name: string }>('CALL show_tables() RETURN name')) {
      const columns = await session.rows<{ name: string; type: string }>(
        `CALL table_info(${quoteText(table.name)}) RETURN name, type`,
      );
      properties.set(
        table.name,
        columns.map(({ name, type }) => ({ name, type: parseType(type) })),
      );
    }
    return new Catalog(properties);
  }

  of(table: string): PropertySchema[] {
    return this.properties.get(table) ?? [];
  }

  /** Whether some table has a TIMESTAMP of this name, and none has text. */
  isTimestamp(property: string): boolean {
    const types = [...this.properties.values()]
      .flat()
      .filter(({ name }) => name.toLowerCase() === property.toLowerCase())
      .map(({ type }) => formatValueType(type));
    return types.includes('TIMESTAMP') && !types.includes('STRING');
  }

  clashes(property: string): boolean {
    return this.clashing.has(property.toLowerCase());
  }
}
