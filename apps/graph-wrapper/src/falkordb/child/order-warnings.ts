import { sqlText } from '../../duckdb/sql.js';
import { fileOf } from './catalog.js';
import type { StoredProperty, StoredTable } from './catalog.js';
import type { Database } from './database.js';

interface Hazard {
  /** SQL that is true if the column has it. */
  test: string;
  warning: string;
}

/** FalkorDB compares integers by a subtraction that can overflow, and gives NaN no place. */
function hazardsOf({ name, type }: StoredProperty, index: number): Hazard[] {
  if (type.kind === 'INT64') {
    const test = `max(c${index})::HUGEINT - min(c${index}) >= ${2n ** 63n}`;
    const warning =
      `${name} has integers 2^63 or more apart, which FalkorDB puts in the wrong order ` +
      'in <, >, min, max and ORDER BY. To order by it, use wrapper_type ryugraph.';
    return [{ test, warning }];
  }
  if (type.kind !== 'DOUBLE' && type.kind !== 'FLOAT') return [];
  const warning =
    `${name} holds NaN, with which FalkorDB sorts the other values wrongly too. ` +
    "Make it NULL in the mapping's SQL.";
  return [{ test: `bool_or(isnan(c${index}))`, warning }];
}

/** For each property of a table just loaded whose values FalkorDB would order wrongly. */
export async function orderWarnings(database: Database, table: StoredTable): Promise<string[]> {
  const hazards = table.properties.flatMap(hazardsOf);
  if (table.rowCount === 0 || hazards.length === 0) return [];
  const sql = `SELECT ${hazards.map(({ test }) => test)} FROM ${sqlText(fileOf(table))}`;
  const [found] = await database.withFiles(async (db) => (await db.runAndReadAll(sql)).getRows());
  return hazards.filter((_, index) => found[index]).map(({ warning }) => warning);
}
