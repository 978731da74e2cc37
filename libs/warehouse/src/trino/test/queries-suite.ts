import { expect, it } from '@jest/globals';
import { quotePath } from '../../duckdb/sql-text.js';
import { plainDuckDb, refusal } from '../../test/test-warehouse.js';
import type { Fixture } from './fixture.js';

export function itChecksQueries(fixture: Fixture): void {
  const { warehouse, proxy } = fixture;

  it.each([
    'ANALYZE INSERT INTO memory.default.t VALUES 1',
    'SELECT 1) AS a, (SELECT 2',
    "SELECT 1 -- '\r) AS a, (SELECT 2 -- '",
    'SELECT 1 /* ',
    "SELECT * FROM TABLE(memory.system.unload(input => TABLE(region), location => 'x'))",
    `SELECT * FROM table /* */ ( "memory" . system."query"(query => 'DELETE FROM t'))`,
    'SELECT * FROM TABLE(exclude_columns(TABLE(SELECT * FROM TABLE(m.s.sequence(1))), NULL))',
  ])('refuses %j without asking Trino', async (sql) => {
    await refusal(warehouse.describe(sql));
    expect(proxy.seen).toEqual([]);
  });

  it('runs nothing of a query that it checks', async () => {
    const sql = "SELECT CAST(fail('it ran') AS bigint) AS n, count(*) FROM tpch.sf100000.lineitem";
    const { columns } = await warehouse.describe(sql);
    expect(columns.map(({ name }) => name)).toEqual(['n', '_col1']);
  });

  it('checks a query of nearly a megabyte', async () => {
    const { columns } = await warehouse.describe(`SELECT '${'x'.repeat(900_000)}' AS long`);
    expect(columns).toMatchObject([{ name: 'long', graphType: { kind: 'STRING' } }]);
  });

  it.each([
    ["-- 🙂\r\nSELECT '🙂',\n\tname FROM ▸nowhere", "Table 'tpch.tiny.nowhere' does not exist"],
    ["SELECT '🙂', ▸nope FROM region", "Column 'nope' cannot be resolved"],
    ['SELECT 1 FROM▸ ', 'The query ends too early'],
    ["SELECT ▸'open", "This ' is never closed"],
    ['WITH t AS (SELECT 1) ▸DELETE FROM t', "mismatched input 'DELETE'"],
  ])('places the fault in %j', async (marked, cause) => {
    const { message, position } = await refusal(warehouse.describe(marked.replace('▸', '')));
    expect(message.slice(0, cause.length)).toBe(cause);
    expect(position).toBe([...marked].indexOf('▸') + 1);
  });

  it('keeps every row, in order, across pages and batches', async () => {
    const sql = `SELECT orderkey * 10 + linenumber AS n, rpad(comment, 300, '.') AS wide
      FROM lineitem ORDER BY orderkey DESC, linenumber DESC`;
    const columns = [
      { name: 'n', type: 'INT64' },
      { name: 'wide', type: 'STRING' },
    ];
    const request = { ...fixture.request(sql), columns };
    const { rowCount } = await warehouse.exportToParquet(request);
    const [[count, sum]] = await fixture.trino.query(`SELECT count(*), sum(n) FROM (${sql})`);
    expect(rowCount).toBe(count);
    const found = await plainDuckDb(
      `SELECT sum(n), count_if(n >= before), min(length(wide))
       FROM (SELECT *, lag(n) OVER () AS before FROM read_parquet(${quotePath(request.file)}))`,
    );
    expect(found).toEqual([[String(sum), '0', '300']]);
  });

  it('exports a row of megabytes', async () => {
    const wide = "rpad(name, 900000, 'x')";
    const sql = `SELECT ARRAY[${wide}, ${wide}] AS v FROM region WHERE name = 'ASIA'`;
    const value = 'ASIA'.padEnd(900_000, 'x');
    expect((await fixture.export(sql)).rows).toEqual([[[value, value]]]);
  });
}

export function itListsMetadata(fixture: Fixture): void {
  const { warehouse, proxy } = fixture;
  const odd = { catalog: 'memory', schema: `it's "odd"` };
  const ODD = `memory."it's ""odd"""`;
  const tiny = { catalog: 'tpch', schema: 'tiny' };
  const refuseWhere = (test: (sql: string) => boolean) => {
    proxy.intercept = ({ body, answer }) => test(body) && (answer({ status: 500 }), true);
  };

  it('lists schemas, and the tables and views of one', async () => {
    await fixture.trino.query(`CREATE SCHEMA ${ODD}`);
    await fixture.trino.query(`CREATE TABLE ${ODD}.t (z bigint NOT NULL, "a b" array(date))`);
    await fixture.trino.query(`CREATE VIEW ${ODD}.v AS SELECT 1 AS one`);
    const schemas = await warehouse.listSchemas();
    expect(schemas).toEqual(expect.arrayContaining([odd, tiny]));
    expect(JSON.stringify(schemas)).not.toMatch(/system|information_schema/);
    expect(await warehouse.listTables(odd)).toEqual([
      {
        name: 't',
        type: 'TABLE',
        columns: [
          { name: 'z', dataType: 'bigint', isNullable: false, default: null },
          { name: 'a b', dataType: 'array(date)', isNullable: true, default: null },
        ],
      },
      {
        name: 'v',
        type: 'VIEW',
        columns: [{ name: 'one', dataType: 'integer', isNullable: true, default: null }],
      },
    ]);
  });

  it('goes on without a catalog that fails, or with its last schemas', async () => {
    const fresh = fixture.open();
    refuseWhere((sql) => sql.includes('"tpch"'));
    expect(new Set((await fresh.listSchemas()).map(({ catalog }) => catalog))).toEqual(
      new Set(['memory']),
    );
    proxy.reset();
    const whole = await fresh.listSchemas();
    refuseWhere((sql) => sql.includes('"tpch"'));
    expect(await fresh.listSchemas()).toEqual(whole);
    expect(whole).toContainEqual(tiny);
  });

  it('lets a broken table cost only itself', async () => {
    const whole = await warehouse.listTables(tiny);
    refuseWhere((sql) => sql.includes('.columns') && !/table_name = '(?!part')/.test(sql));
    const broken = {
      name: 'part',
      type: 'TABLE',
      columns: [],
      problem: 'Trino answered HTTP 500.',
    };
    expect(await warehouse.listTables(tiny)).toEqual(
      whole.map((table) => (table.name === 'part' ? broken : table)),
    );
    expect(whole).toHaveLength(8);
  });

  it('gives up on a listing at its deadline', async () => {
    proxy.intercept = () => true;
    await expect(fixture.open({ METADATA_SECONDS: '1' }).listTables(tiny)).rejects.toThrow(
      'Trino did not finish in 1 s',
    );
  });
}
