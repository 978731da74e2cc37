import assert from 'node:assert/strict';
import { SchemaIndex } from '@graph-olap/domain';
import type { CachedSchema } from '@graph-olap/domain';
import { figure, median, target } from './report.js';

const LIMIT = 100;
const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** Spreads consecutive numbers over names of letters and digits. */
const nameOf = (number: number): string => (Math.imul(number, 0x9e3779b1) >>> 0).toString(36);

function warehouse(): CachedSchema[] {
  return range(100).map((schema) => ({
    catalog: 'local',
    schema: `s${schema}`,
    cachedAt: new Date().toISOString(),
    tables: range(500).map((table) => ({
      name: `t${table}`,
      type: 'TABLE',
      columns: range(20).map((column) => {
        const name = nameOf((schema * 500 + table) * 20 + column);
        return { name, dataType: 'BIGINT', isNullable: true, default: null };
      }),
    })),
  }));
}

function microsecondsOf(search: (prefix: string) => unknown[], searches: number): number[] {
  return range(searches).map((i) => {
    const prefix = nameOf(i * 97).slice(0, 2);
    const started = performance.now();
    const found = search(prefix);
    const microseconds = (performance.now() - started) * 1000;
    assert.ok(found.length > 0);
    return microseconds;
  });
}

export async function schemaSearch(): Promise<void> {
  const schemas = warehouse();
  const index = new SchemaIndex(schemas);
  assert.equal(index.totals.total_columns, 1_000_000);
  const columns = schemas.flatMap(({ tables }) => tables.flatMap((table) => table.columns));
  const indexed = microsecondsOf(
    (prefix) => index.searchColumns(prefix.toUpperCase(), LIMIT),
    10_000,
  );
  const scanned = microsecondsOf(
    (prefix) => columns.filter(({ name }) => name.startsWith(prefix)),
    20,
  );
  figure(`prefix search, up to ${LIMIT} results`, median(indexed), 'µs', 'median of 10,000');
  target('  p99', indexed.toSorted((a, b) => a - b)[9900], 'µs', 100);
  figure('a scan of the same columns', median(scanned), 'µs');
}
