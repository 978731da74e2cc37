import { sameName } from '../mapping/names.js';
import { asText, placeOf } from './source-table.js';
import type { Column, Measure, Table } from './source-table.js';
import {
  isOwnKeyName,
  looksLikeId,
  mentions,
  namesPerson,
  namesSuperior,
  stemOf,
} from './vocabulary.js';

const SAMPLE_ROWS = 10_000;
/** Keeps one query within a warehouse's limit on stages. */
const COLUMNS_PER_QUERY = 30;

/** How strongly the names alone say that a column points at a key. */
const CLUE = { none: 0, role: 1, fittingRole: 2, named: 3 };

/** `column` of `table` holds values of `key` of `target`. */
export interface Link {
  table: Table;
  column: Column;
  target: Table;
  key: Column;
  clue: number;
  /** The share of the column's sampled values that the key has. */
  found: number;
  /** The share of the key's values that the sample has. */
  covered: number;
}

/** At most one link for each column, and one key for each target. */
export async function findLinks(
  tables: Table[],
  measure: Measure,
  notes: string[],
): Promise<Link[]> {
  const batches = tables.flatMap((target) =>
    target.keys
      .filter((key) => !isBorrowed(key, target, tables))
      .flatMap((key) => inBatches(candidatesFor(target, key, tables))),
  );
  await Promise.all(batches.map((batch) => measureLinks(batch, measure)));
  const measured = batches.flat();
  const likely = measured
    .filter(({ clue, found }) => found >= (clue === CLUE.none ? 0.8 : 0.5))
    .sort(likeliestFirst(measured));

  const links: Link[] = [];
  for (const link of likely) {
    const clashes = (other: Link) =>
      other.column === link.column || other.column === link.key || other.key === link.column;
    if (!links.some(clashes)) links.push(link);
  }
  const kept = withOneKeyEach(links, notes);
  for (const link of kept) notes.push(...doubtsAbout(link, likely));
  return kept;
}

/** A reference may happen to be unique, and is still not what others point at. */
function isBorrowed({ name }: Column, table: Table, tables: Table[]): boolean {
  if (isOwnKeyName(name, table.name) || !looksLikeId(name)) return false;
  const isRole = namesSuperior(name) || (namesPerson(name) && name !== table.columns[0].name);
  return isRole || tables.some((other) => other !== table && mentions(name, other.name));
}

function candidatesFor(target: Table, key: Column, tables: Table[]): Link[] {
  return tables.flatMap((table) =>
    table.columns.flatMap((column) => {
      if (column === key || !column.keyKind || column.filled === 0) return [];
      const link = { table, column, target, key, clue: CLUE.none, found: 0, covered: 0 };
      link.clue = clueFor(link);
      return isWorthMeasuring(link) ? link : [];
    }),
  );
}

function clueFor({ table, column, target, key }: Link): number {
  const isEnd = table.ends?.includes(column);
  const isTellingName = sameName(column.name, key.name) && stemOf(key.name).length > 0;
  if (isTellingName && key === target.keys[0] && looksLikeId(key.name)) return CLUE.named;
  // `customer` or `first_customer_id` may point at a customer, but `customer_age` does not.
  const isReference = isEnd || looksLikeId(column.name) || column.keyKind !== 'integer';
  const noun = isReference ? column.name : (stemOf(column.name).at(-1) ?? '');
  if (mentions(noun, target.name) && table !== target) return CLUE.named;
  if (isEnd && table === target) return CLUE.none;
  if (isEnd) return CLUE.role + Number(namesPerson(column.name) && namesPerson(target.name));
  if (namesSuperior(column.name) && (isReference || stemOf(column.name).length === 1)) {
    return table === target ? CLUE.fittingRole : Number(namesPerson(target.name));
  }
  if (/^reports?_?to$/i.test(column.name) && table === target) return CLUE.fittingRole;
  return namesPerson(noun) && namesPerson(target.name) ? CLUE.role : CLUE.none;
}

function isWorthMeasuring({ table, column, target, key, clue }: Link): boolean {
  if (table.keys.includes(column) && isOwnKeyName(column.name, table.name)) return false;
  if (clue !== CLUE.none) return true;
  if (column.keyKind !== key.keyKind) return false;
  const overlaps = column.range[0] <= key.range[1] && key.range[0] <= column.range[1];
  if (key.keyKind !== 'integer') {
    // Two tables' names or emails may well be the same without one pointing at the other.
    const isCopy = table.keys.includes(column) && (table === target || column !== table.keys[0]);
    return overlaps && !(isCopy && sameName(column.name, key.name));
  }
  // Any small number is found among ids that count from 1, so that proves nothing.
  const isEdgeList = table.keys.length === 0 && table.columns.indexOf(column) < 2;
  return overlaps && key.range[0] > 100 && (looksLikeId(column.name) || isEdgeList);
}

function inBatches(links: Link[]): Link[][] {
  return Array.from({ length: Math.ceil(links.length / COLUMNS_PER_QUERY) }, (_, index) =>
    links.slice(index * COLUMNS_PER_QUERY, (index + 1) * COLUMNS_PER_QUERY),
  );
}

function sampleOf(table: Table, { value }: Column): string {
  const rows = `SELECT ${asText(value)} AS v FROM ${table.reference} WHERE ${value} IS NOT NULL`;
  return `(${rows} LIMIT ${SAMPLE_ROWS}) AS first_rows`;
}

/** The links share a key, which is read once, and whole. */
async function measureLinks(links: Link[], measure: Measure): Promise<void> {
  const [{ target, key }] = links;
  const samples = links.map(
    ({ table, column }, index) =>
      `SELECT DISTINCT ${index} AS n, v FROM ${sampleOf(table, column)}`,
  );
  const rows = await measure(
    `SELECT s.n, count(DISTINCT s.v), count(DISTINCT k.v) FROM (${samples.join(' UNION ALL ')}) AS s
     LEFT JOIN (SELECT ${asText(key.value)} AS v FROM ${target.reference}) AS k ON s.v = k.v
     GROUP BY s.n`,
  );
  for (const [index, sampled, matched] of rows.map((row) => row.map(Number))) {
    links[index].found = matched / sampled;
    links[index].covered = matched / key.distinct;
  }
}

/** Whether two columns of a table draw on the same values. */
export async function shareValues(
  table: Table,
  [a, b]: Column[],
  measure: Measure,
): Promise<boolean> {
  const [[shared]] = await measure(
    `SELECT count(*) FROM (SELECT v FROM ${sampleOf(table, a)}
     INTERSECT SELECT v FROM ${sampleOf(table, b)}) AS shared`,
  );
  return Number(shared) >= 0.1 * Math.min(a.distinct, b.distinct, SAMPLE_ROWS);
}

function likeliestFirst(measured: Link[]): (a: Link, b: Link) => number {
  const isOwnKey = ({ key, target }: Link) => Number(isOwnKeyName(key.name, target.name));
  const ends = measured.filter(({ table, column }) => table.ends?.includes(column));
  // A source and a target are judged together, so that they choose the same table if they can.
  const score = (link: Link, figure: 'found' | 'covered') => {
    const isTwin = ({ table, key, column }: Link) =>
      table === link.table && key === link.key && column !== link.column;
    const twin = ends.includes(link) ? ends.find(isTwin) : undefined;
    return link[figure] + (twin ?? link)[figure];
  };
  return (a, b) =>
    b.clue - a.clue ||
    score(b, 'found') - score(a, 'found') ||
    isOwnKey(b) - isOwnKey(a) ||
    score(b, 'covered') - score(a, 'covered') ||
    a.target.name.length - b.target.name.length;
}

/** A node has one key: the one that most columns point at. */
function withOneKeyEach(links: Link[], notes: string[]): Link[] {
  const uses = (key: Column) => links.filter((link) => link.key === key).length;
  return links.filter(({ table, column, target, key }) => {
    const [chosen] = target.keys.toSorted((a, b) => uses(b) - uses(a));
    if (chosen === key) return true;
    notes.push(
      `${placeOf(table, column)} matches ${placeOf(target, key)}, but the key of ${target.name} ` +
        `is ${chosen.name}, so it makes no edge. Join the two tables in an edge's SQL to add one.`,
    );
    return false;
  });
}

function doubtsAbout(link: Link, likely: Link[]): string[] {
  const [from, to] = [placeOf(link.table, link.column), placeOf(link.target, link.key)];
  const rivals = likely
    .filter(({ column, target }) => column === link.column && target !== link.target)
    .filter(({ clue, found }) => clue === link.clue && found === link.found)
    .map(({ target, key }) => placeOf(target, key));
  const doubts = [];
  if (rivals.length > 0) {
    doubts.push(`${from} is taken to point at ${to}, but it fits ${rivals.join(', ')} as well.`);
  }
  if (link.found < 1) {
    doubts.push(
      `About ${Math.ceil(100 * (1 - link.found))}% of the values of ${from} are not in ${to}. ` +
        'Their edges will be skipped, and counted in skipped_rows.',
    );
  }
  return doubts;
}
