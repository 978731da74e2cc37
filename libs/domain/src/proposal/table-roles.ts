import { shareValues } from './find-links.js';
import type { Link } from './find-links.js';
import type { Column, Measure, Table } from './source-table.js';
import { isOwnKeyName, looksLikeId, mentions, sharedByEnds, stemOf } from './vocabulary.js';

/** An edge's end: a table's node, or one that exists only as values, named by these words. */
export type End = { column: Column } & ({ target: Table } | { implied: string[] });

export type Role =
  | { kind: 'node'; table: Table; key: Column }
  | { kind: 'edge'; table: Table; from: End; to: End }
  | { kind: 'none'; table: Table };

/** Decides whether a table's rows are nodes or edges. */
export async function roleOf(table: Table, links: Link[], measure: Measure): Promise<Role> {
  const pointedAt = links.filter(({ target }) => target === table);
  if (pointedAt.length > 0) return { kind: 'node', table, key: pointedAt[0].key };

  const own = table.columns.flatMap((column) => links.find((l) => l.column === column) ?? []);
  const ownKey = table.keys.find(({ name }) => isOwnKeyName(name, table.name));
  const ends =
    namedEnds(table, own, ownKey) ??
    linkedEnds(table, own, ownKey) ??
    (ownKey ? undefined : await impliedEnds(table, own, measure));
  if (ends) return { kind: 'edge', table, from: ends[0], to: ends[1] };
  const key = ownKey ?? table.keys.at(0);
  return key ? { kind: 'node', table, key } : { kind: 'none', table };
}

/** Source and target, and their kin. An id of the table's own is then the edge's. */
function namedEnds(table: Table, own: Link[], ownKey?: Column): End[] | undefined {
  if (!table.ends) return undefined;
  const linked = table.ends.map((column) => own.find((link) => link.column === column));
  const [from, to] = table.ends;
  const shared = sharedByEnds(from.name, to.name) ?? [];
  const others = own.filter((link) => !linked.includes(link));
  if (linked[0] && linked[1]) return ownKey && others.length > 0 ? undefined : (linked as Link[]);
  const isMerelyNumbered = /\d/.test(from.name) && !looksLikeId(from.name);
  if (others.length > 1 || (ownKey && (others.length > 0 || isMerelyNumbered))) return undefined;
  const implied = shared.length > 0 ? shared : ['node'];
  return table.ends.map((column, index) => linked[index] ?? { column, implied });
}

/** A junction table. With an id of its own it is one only if it says little else. */
function linkedEnds(table: Table, own: Link[], ownKey?: Column): End[] | undefined {
  if (own.length < 2) return undefined;
  const twins = own.filter((a) => own.some((b) => a !== b && a.target === b.target));
  const pair = twins.filter(({ target }) => target === twins[0].target);
  if (!ownKey) {
    const [first] = table.keys;
    const isEntity = first === table.columns[0] && !own.some(({ column }) => column === first);
    return isEntity ? undefined : pair.length > 0 ? pair : own;
  }
  const isJunction =
    table.columns.length === 3 || own.every(({ target }) => mentions(table.name, target.name));
  return own.length === 2 && (pair.length > 0 || isJunction) ? own : undefined;
}

/** Edges to things that have no table: ratings of user_id and movie_id, or just two columns. */
async function impliedEnds(
  table: Table,
  own: Link[],
  measure: Measure,
): Promise<End[] | undefined> {
  const linkOf = (column: Column) => own.find((link) => link.column === column);
  const usable = table.columns.filter(({ keyKind, filled }) => keyKind && filled > 0);
  const ids = usable.filter((column) => linkOf(column) ?? looksLikeId(column.name));
  const leading = table.columns.slice(0, 2).filter((column) => usable.includes(column));
  const pair = ids.length >= 2 ? ids.slice(0, 2) : leading;
  if (pair.length < 2) return undefined;

  const isUnlinked = !pair.some(linkOf);
  const areAlike = isUnlinked && pair[0].keyKind === pair[1].keyKind;
  const arePeers = /friend|follow|contact|neighbo/i.test(`${table.name} ${pair[1].name}`);
  // Users and movies that are both numbered from 1 share values, and are still not the same.
  const mayBeSame = ids.length < 2 || pair[0].keyKind !== 'integer' || arePeers;
  if (areAlike && mayBeSame && (await shareValues(table, pair, measure))) {
    const implied = ids.length < 2 ? ['node'] : stemOf(pair[0].name);
    return pair.map((column) => ({ column, implied }));
  }
  if (table.keys.includes(pair[0]) && !(linkOf(pair[0]) && ids.length >= 2)) return undefined;
  const isAmount = (column: Column) =>
    column.keyKind === 'integer' && !ids.includes(column) && !mentions(column.name, table.name);
  if (ids.length < 2 && (table.columns.length > 3 || pair.some(isAmount))) return undefined;
  return pair.map((column) => linkOf(column) ?? { column, implied: stemOf(column.name) });
}
