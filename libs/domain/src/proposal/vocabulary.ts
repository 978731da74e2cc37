// What the names of tables and columns say. The data has the last word on all of it.
import { isTableName, MAX_NAME_LENGTH, sameName } from '../mapping/names.js';

const set = (text: string) => new Set(text.split(/\s+/));

const ID_WORDS = set('id key code no nr num number ref uuid guid fk pk sk');
const TABLE_PREFIXES = set('dim fact fct tbl stg raw');
const HIERARCHY_WORDS = set('parent manager mgr boss supervisor mentor report reply referred');
const PERSON_WORDS = set(`person user member employee staff customer client owner author buyer
  seller sender recipient receiver friend follower followee followed caller callee payer payee
  assignee creator rep by`);
/** `from_year` and `to_year` are a span, not an edge. */
const SPAN_WORDS = set('year month week day date hour time valid age price amount salary');
const VERBS = set(`follows knows likes loves owns cites manages trusts contains uses buys pays
  mentions blocks supplies depends`);
const IRREGULAR = new Map([
  ['people', 'person'],
  ['children', 'child'],
  ['movies', 'movie'],
  ['series', 'series'],
  ['species', 'species'],
  ['news', 'news'],
  ['statuses', 'status'],
  ['vertices', 'vertex'],
]);
/** The words that tell an edge's start from its end. */
const END_WORDS = `source/target source/destination source/dest src/dst src/dest src/tgt from/to
  origin/destination origin/dest start/end sender/receiver sender/recipient payer/payee
  caller/callee follower/followee follower/followed parent/child citing/cited head/tail
  subject/object 1/2 a/b u/v`
  .split(/\s+/)
  .map((pair) => pair.split('/'));

function split(name: string): string[] {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replace(/(\p{L})(\d)/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\p{M}\p{Nd}]+/gu) ?? [];
}

function singular(word: string): string {
  const regular = word
    .replace(/(?<=..)ies$/, 'y')
    .replace(/(?<=ss|x|ch|sh)es$/, '')
    .replace(/(?<=..)(?<![siu])s$/, '');
  return IRREGULAR.get(word) ?? regular;
}

/** `fromCustomerId` and `from_customers_id` both give from, customer, id. */
export function wordsOf(name: string): string[] {
  return split(name).map(singular);
}

/** What a column names, without the `id`. */
export function stemOf(column: string): string[] {
  return wordsOf(column).filter((word) => !ID_WORDS.has(word));
}

/** What one row of a table is: `dim_customers_2024` gives customer. */
export function entityOf(table: string): string[] {
  const words = wordsOf(table);
  const telling = words.filter((word) => !TABLE_PREFIXES.has(word) && !/^\d+$/.test(word));
  return telling.length > 0 ? telling : words;
}

export function looksLikeId(column: string): boolean {
  return wordsOf(column).some((word) => ID_WORDS.has(word));
}

/** Whether a word of the column is the table's noun, short (`cust`) or run on (`customerid`). */
export function mentions(column: string, table: string): boolean {
  const noun = entityOf(table).at(-1) ?? '';
  const isShort = (word: string) =>
    looksLikeId(column) && /^.{3,4}$/.test(word) && noun.startsWith(word);
  return wordsOf(column).some((word) => word === noun || word === `${noun}id` || isShort(word));
}

/** Whether the column is named as the table's own key: `id`, or `order_id` in `orders`. */
export function isOwnKeyName(column: string, table: string): boolean {
  const stem = stemOf(column);
  if (stem.length === 0) return looksLikeId(column) && !/\d/.test(column);
  return mentions(column, table) && (stem.length === 1 || stem.join() === entityOf(table).join());
}

export function namesSuperior(column: string): boolean {
  return wordsOf(column).some((word) => HIERARCHY_WORDS.has(word));
}

export function namesPerson(name: string): boolean {
  return wordsOf(name).some((word) => PERSON_WORDS.has(word));
}

/** If the names are the two ends of an edge, the words they share: `account`, or none. */
export function sharedByEnds(from: string, to: string): string[] | undefined {
  const [fromWords, toWords] = [stemOf(from), stemOf(to)];
  if (fromWords.some((word) => SPAN_WORDS.has(word))) return undefined;
  for (const [start, end] of END_WORDS) {
    if (!fromWords.includes(start) || !toWords.includes(end)) continue;
    const shared = fromWords.filter((word) => word !== start);
    if (shared.join() === toWords.filter((word) => word !== end).join()) return shared;
  }
  return undefined;
}

export function labelFrom(words: string[]): string {
  return words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join('');
}

/** `routes` gives ROUTE, and `follows` FOLLOWS. */
export function typeForTable(table: string): string {
  const words = split(table);
  const last = words.pop() ?? '';
  return [...words, VERBS.has(last) ? last : singular(last)].join('_').toUpperCase();
}

/** `manager_id` gives HAS_MANAGER, and `created_by` CREATED_BY. */
export function typeForColumn(column: string, target: string): string {
  const words = split(column).filter((word) => !ID_WORDS.has(word));
  const role = words.length > 0 ? words : split(target);
  const isPhrase = role.length > 1 && /^(by|to|in|at|of|for|on)$/.test(role.at(-1) ?? '');
  return (isPhrase ? role : ['has', ...role]).join('_').toUpperCase();
}

/** Hands out labels and edge types that are valid, and that differ by more than case. */
export class NamePool {
  private readonly used: string[] = [];

  /** The first of `wishes` that is free, or else the first with a number. */
  take(wishes: string[], fallback: string): string {
    const names = wishes.map((wish) => {
      const short = [...wish].slice(0, MAX_NAME_LENGTH - 12).join('');
      return isTableName(short) ? short : `${fallback}${short}`;
    });
    const isFree = (name: string) => !this.used.some((other) => sameName(other, name));
    let chosen = names.find(isFree);
    for (let count = 2; chosen === undefined; count++) {
      chosen = [`${names[0]}_${count}`].find(isFree);
    }
    this.used.push(chosen);
    return chosen;
  }
}
