import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Property } from '@graph-olap/domain';
import { TemporaryFolder } from '@graph-olap/testing';
import { expect, it, afterAll } from '@jest/globals';
import type { Warehouse } from '../warehouse.js';
import { exportQuery, refusal } from './test-warehouse.js';

const PEOPLE = "SELECT * FROM (VALUES (2, 'Bo'), (1, 'Ann'), (3, NULL)) AS people (id, name)";

/** What every adapter must do. It uses only standard SQL, and no tables. */
export function itActsAsAWarehouse(warehouse: Warehouse): void {
  const folder = new TemporaryFolder();
  afterAll(() => folder.remove());
  const run = (sql: string, declared?: Record<string, string>) =>
    exportQuery(warehouse, folder.path, sql, declared);
  const request = (sql: string, columns: Property[], signal = new AbortController().signal) => ({
    sql,
    columns,
    file: join(folder.path, 'requested.parquet'),
    signal,
  });

  it.each([
    'SELECT 7 AS n;',
    'SELECT 7 AS n -- why; not',
    '/* first */ SELECT 7 AS n; -- done\n',
    'WITH t AS (SELECT 7 AS N) SELECT n FROM t ;  ',
    "(SELECT 7 AS n WHERE ';' <> '--')",
  ])('takes %j as one query', async (sql) => {
    expect((await run(sql)).rows).toEqual([[7]]);
  });

  it('gives the rows of a query as text', async () => {
    const { signal } = new AbortController();
    expect(await warehouse.rows(`${PEOPLE} ORDER BY id`, signal)).toEqual([
      ['1', 'Ann'],
      ['2', 'Bo'],
      ['3', null],
    ]);
    await refusal(warehouse.rows('DELETE FROM t', signal));
  });

  it.each([
    'SELECT 1; SELECT 2',
    'SELECT 1; DROP TABLE t',
    'CREATE TABLE t AS SELECT 1',
    'DELETE FROM t',
    'EXPLAIN SELECT 1',
    '-- nothing',
  ])('refuses %j', async (sql) => {
    expect((await refusal(warehouse.describe(sql))).message).toMatch(/one SELECT query/);
  });

  it.each([
    ["SELECT '🙂é' AS a, nope FROM (SELECT 1) AS t", 19],
    ["SELECT '🙂é' AS a FROM FROM", 23],
  ])('places the fault in %j', async (sql, position) => {
    expect((await refusal(warehouse.describe(sql))).position).toBe(position);
  });

  it('reports two columns of one name as they are, and will not pick one', async () => {
    const sql = 'SELECT 1 AS a, 2 AS a, 3 AS b';
    const { columns } = await warehouse.describe(sql);
    expect(columns.map(({ name }) => name)).toEqual(['a', 'a', 'b']);
    const ambiguous = warehouse.exportToParquet(request(sql, [{ name: 'a', type: 'INT64' }]));
    expect((await refusal(ambiguous)).message).toContain('"a" more than once');
  });

  it('matches columns by name in any order and case', async () => {
    const wanted = [
      { name: 'NAME', type: 'STRING' },
      { name: 'Id', type: 'INT64' },
    ];
    expect(await warehouse.exportToParquet(request(PEOPLE, wanted))).toEqual({
      rowCount: 3,
      columns: [
        { name: 'NAME', type: { kind: 'STRING' } },
        { name: 'Id', type: { kind: 'INT64' } },
      ],
    });
  });

  it.each([
    [{ name: 'age', type: 'INT64' }, 'no column "age". Its columns are "id", "name"'],
    [{ name: 'name', type: 'INT64' }, 'which INT64 cannot hold. Declare it as STRING'],
    [{ name: 'id', type: 'NUMBER' }, 'an unknown type'],
  ])('refuses to export %j', async (column, cause) => {
    const failure = await refusal(warehouse.exportToParquet(request(PEOPLE, [column])));
    expect(failure.message).toContain(cause);
  });

  it('keeps the order of rows, and empty text apart from NULL', async () => {
    const { rows } = await run(`${PEOPLE} UNION ALL SELECT 4, '' ORDER BY 1 DESC`);
    expect(rows).toEqual([
      [4, ''],
      [3, null],
      [2, 'Bo'],
      [1, 'Ann'],
    ]);
  });

  it('exports a query without rows', async () => {
    expect(await run(`${PEOPLE} WHERE id < 0`)).toMatchObject({
      rows: [],
      types: { id: 'INT32', name: 'STRING' },
    });
  });

  it('lets a bare NULL be declared as any scalar', async () => {
    const sql = 'SELECT NULL AS a, CAST(NULL AS INTEGER) AS b';
    const { columns } = await warehouse.describe(sql);
    expect(columns.map(({ untyped }) => untyped)).toEqual([true, undefined]);
    expect(await run(sql, { a: 'DATE' })).toMatchObject({
      rows: [[null, null]],
      types: { a: 'DATE' },
    });
  });

  it('leaves no file when aborted', async () => {
    const controller = new AbortController();
    const aborted = request(PEOPLE, [{ name: 'id', type: 'INT64' }], controller.signal);
    const exporting = warehouse.exportToParquet(aborted);
    controller.abort(new Error('enough'));
    await expect(exporting).rejects.toThrow('enough');
    expect(existsSync(aborted.file)).toBe(false);
  });
}
