import { join } from 'node:path';
import { createStore } from '@graph-olap/storage';
import { Environment } from '@graph-olap/service-kit';
import { quotePath, quoteText } from '../../duckdb/sql-text.js';
import { plainDuckDb } from '../../test/test-warehouse.js';
import type { Fixture } from './fixture.js';
import type { Exchange } from './proxy.js';

export const UNLOAD_FUNCTION = 'memory.system.unload';

const CALL =
  /^SELECT path, "count" FROM TABLE\(memory\.system\.unload\(input => TABLE\((.*)\), location => '(.*)', format => 'PARQUET', compression => 'SNAPPY'\)\)$/s;

/**
 * Plays Starburst's unload function, as it is publicly described: runs the input on the real
 * Trino, writes it to the location as two files without an extension, and answers with their
 * paths and counts. It shows our side of the exchange, and nothing about Starburst's.
 * @param settings Those of the store to write to.
 */
export function unloadStandIn(fixture: Fixture, settings: Record<string, string>) {
  const store = createStore(new Environment(settings));
  const root = store.locationOf('snapshots/').replace(/snapshots\/?$/, '');
  return async ({ body, ask, answer }: Exchange): Promise<boolean> => {
    const [, input, quotedLocation] = CALL.exec(body) ?? [];
    if (!input) return false;
    const prefix = quotedLocation.replaceAll("''", "'").slice(root.length).replace(/\/?$/, '/');
    const { file, rows } = await fixture.export(input);
    const middle = Math.floor(rows.length / 2);
    const halves = { first: `LIMIT ${middle}`, second: `OFFSET ${middle}` };
    const written = [`('', 0)`];
    for (const [name, half] of rows.length > 0 ? Object.entries(halves) : []) {
      const part = join(fixture.folder.folder(`unload/${prefix}`), name);
      await plainDuckDb(
        `COPY (FROM read_parquet(${quotePath(file)}) ${half}) TO ${quoteText(part)} (FORMAT parquet)`,
      );
      await store.moveIn(prefix + name, part);
      const count = name === 'first' ? middle : rows.length - middle;
      written.push(`(${quoteText(store.locationOf(prefix + name))}, ${count})`);
    }
    answer(await ask(`SELECT * FROM (VALUES ${written.join(', ')}) AS t (p, c) WHERE p <> ''`));
    return true;
  };
}
