import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { parse } from 'lossless-json';
import { columnTypes, orNull } from './typed-values.js';
import { endInstances, useStack } from './use-stack.js';

const context = useStack({ env: { TZ: 'America/St_Johns' } });
const seed = Number(process.env.ROUND_TRIP_SEED ?? 20_240_314);
const numRuns = Number(process.env.ROUND_TRIP_RUNS ?? 8);

const tables = fc.array(columnTypes, { minLength: 8, maxLength: 16 }).chain((types) =>
  fc.record({
    rows: fc.array(fc.tuple(...types.map(orNull)), { minLength: 1, maxLength: 20 }),
    parquetVersion: fc.constantFrom('v1', 'v2'),
  }),
);

async function writeParquet(name, { rows, parquetVersion }) {
  const selects = rows.map(
    (row, id) => `SELECT ${id} AS id, ${row.map(({ sql }, c) => `${sql} AS c${c}`)}`,
  );
  const file = join(context.folder.path, 'data', `${name}.parquet`).replaceAll("'", "''");
  const duckdb = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' });
  const connection = await duckdb.connect();
  await connection.run(
    `COPY (${selects.join(' UNION ALL ')}) TO '${file}' (PARQUET_VERSION ${parquetVersion})`,
  );
  connection.closeSync();
  duckdb.closeSync();
}

/** Integers become bigints and all else doubles, so a rounded or retyped number is a mismatch. */
async function exactRows(instance, query) {
  const { status, text } = await context.api.send('POST', `${instance.instance_url}/query`, {
    query,
  });
  if (status !== 200) throw new Error(text);
  const sixDigits = text.replace(
    /(T\d\d:\d\d:\d\d)(?:\.(\d+))?Z"/g,
    (_, time, fraction = '') => `${time}.${fraction.padEnd(6, '0')}Z"`,
  );
  return (
    parse(sixDigits, null, (number) =>
      /[.eE]/.test(number) ? Number(number) : BigInt(number),
    ) as any
  ).rows;
}

it('returns random typed tables as they were, as columns, nodes and edges', async () => {
  let run = 0;
  const property = fc.asyncProperty(tables, async (table) => {
    const name = `table${run++}`;
    await writeParquet(name, table);
    const instance = await context.api.build({
      node_definitions: [{ label: 'N', sql: `FROM ${name}` }],
      edge_definitions: [
        { type: 'E', from_node: 'N', to_node: 'N', sql: `SELECT id AS self, * FROM ${name}` },
      ],
    });
    expect(instance.error_message).toBeNull();

    const expected = table.rows.map((row) => row.map(({ json }) => json));
    const columns = table.rows[0].map((_, c) => `c${c}`);
    const match = 'MATCH (n:N)-[e:E]->() RETURN';
    for (const variable of ['n', 'e']) {
      const projected = columns.map((column) => `${variable}.${column}`);
      expect(await exactRows(instance, `${match} ${projected} ORDER BY n.id`)).toEqual(expected);
      const elements = await exactRows(instance, `${match} ${variable} ORDER BY n.id`);
      expect(elements.map(([element]) => columns.map((column) => element[column]))).toEqual(
        expected,
      );
    }
  });
  // Each run builds an instance, which is too slow to shrink a failure by.
  await fc.assert(
    property.afterEach(() => endInstances(context.api)),
    { seed, numRuns, endOnFailure: true },
  );
}, 1_800_000);
