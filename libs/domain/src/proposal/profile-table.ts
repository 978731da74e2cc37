import { asText } from './source-table.js';
import type { Column, Measure, SourceTable, Table } from './source-table.js';
import { usableColumns } from './usable-columns.js';
import { isOwnKeyName, looksLikeId, namesSuperior, sharedByEnds } from './vocabulary.js';

const SAMPLE_ROWS = 50_000;
const MAX_KEYS = 3;
/** A column that is named as the key stays one if up to this share of its values are repeats. */
const TOLERATED_REPEATS = 0.05;

/**
 * Finds a table's possible keys. Every column is measured on the first rows. Only what decides
 * whether the graph loads is checked on all of them: the keys, and values too wide for their type.
 */
export async function profileTable(
  source: SourceTable,
  measure: Measure,
  notes: string[],
): Promise<Table> {
  const { name, reference } = source;
  const columns = usableColumns(source, notes);
  const table: Table = { name, reference, columns, keys: [], rowCount: 0 };
  await settleTypes(table, measure, notes);

  const keyable = columns.filter(({ keyKind }) => keyKind);
  const sample = `(SELECT * FROM ${reference} LIMIT ${SAMPLE_ROWS}) AS first_rows`;
  table.rowCount = await count(keyable, sample, measure);
  table.ends = endsByName(keyable.filter(({ filled }) => filled > 0));
  table.keys = keyable
    .filter((column) => !table.ends?.includes(column) && isUnique(column, table))
    .sort((a, b) => keyRank(b, table) - keyRank(a, table))
    .slice(0, MAX_KEYS);
  if (table.rowCount === SAMPLE_ROWS) {
    table.rowCount = await count(table.keys, reference, measure);
    table.keys = table.keys.filter((column) => isUnique(column, table));
  }
  return table;
}

async function count(columns: Column[], from: string, measure: Measure): Promise<number> {
  const figures = columns.flatMap(({ value, keyKind }) => {
    const size = keyKind === 'integer' ? value : `length(${asText(value)})`;
    return [`count(${value})`, `count(DISTINCT ${value})`, `min(${size})`, `max(${size})`];
  });
  const [row] = await measure(`SELECT ${['count(*)', ...figures].join(', ')} FROM ${from}`);
  const [rowCount, ...values] = row.map(Number);
  for (const column of columns) {
    [column.filled, column.distinct, ...column.range] = values.splice(0, 4) as [
      number,
      number,
      number,
      number,
    ];
  }
  return rowCount;
}

/** Ids that a data frame saved as `7.0` become integers, and what would fail an export, text. */
async function settleTypes(table: Table, measure: Measure, notes: string[]): Promise<void> {
  const doubtful = table.columns.flatMap((column) => {
    const misfit = misfitCondition(column);
    return misfit ? { column, figure: `count(CASE WHEN ${misfit} THEN 1 END)` } : [];
  });
  if (doubtful.length === 0) return;
  const figures = doubtful.map(({ figure }) => figure).join(', ');
  const [misfits] = await measure(`SELECT ${figures} FROM ${table.reference}`);
  for (const [index, { column }] of doubtful.entries()) {
    const { name, graphType } = column.source;
    if (graphType?.kind === 'DOUBLE') {
      if (misfits[index] !== 0) continue;
      column.value = `CAST(${column.value} AS BIGINT)`;
      column.keyKind = 'integer';
    } else if (misfits[index] !== 0) {
      column.value = asText(column.value);
      column.keyKind &&= 'text';
      notes.push(`${table.name}.${name} is read as text: ${graphType?.kind} cannot hold it all.`);
    }
  }
}

function misfitCondition({ source, value }: Column): string | undefined {
  const { name, graphType, sourceType } = source;
  if (graphType?.kind === 'DOUBLE' && (looksLikeId(name) || namesSuperior(name))) {
    return `${value} <> floor(${value}) OR NOT abs(${value}) < 9e15`;
  }
  if (graphType?.kind === 'INT64' && !/^bigint$/i.test(sourceType)) {
    return `${value} IS NOT NULL AND TRY_CAST(${value} AS BIGINT) IS NULL`;
  }
  if (graphType?.kind === 'TIMESTAMP' && /_NS$|\((7|8|9|1\d)\)$/i.test(sourceType)) {
    return `${value} <> CAST(${value} AS TIMESTAMP(6))`;
  }
  return undefined;
}

function endsByName(columns: Column[]): Table['ends'] {
  for (const [index, from] of columns.entries()) {
    for (const to of columns) {
      // Further along, address_1 and address_2 or start and end are just properties.
      const isPlausible = index < 2 || looksLikeId(from.name) || !/\d|start/i.test(from.name);
      if (isPlausible && sharedByEnds(from.name, to.name)) return [from, to];
    }
  }
  return undefined;
}

function isUnique(column: Column, table: Table): boolean {
  const { name, filled, distinct, keyKind } = column;
  if (distinct === 0) return false;
  if (isOwnKeyName(name, table.name) && looksLikeId(name)) {
    const tolerated = Math.max(distinct > 2 ? 1 : 0, TOLERATED_REPEATS * filled);
    return filled - distinct <= tolerated && filled * 2 > table.rowCount;
  }
  const isAmount = keyKind === 'integer' && keyRank(column, table) === 0;
  return !isAmount && distinct === filled && filled >= (1 - TOLERATED_REPEATS) * table.rowCount;
}

function keyRank(column: Column, table: Table): number {
  const isOwn = isOwnKeyName(column.name, table.name);
  const isFirst = column === table.columns[0];
  return 4 * Number(isOwn) + 2 * Number(isFirst) + Number(looksLikeId(column.name));
}
