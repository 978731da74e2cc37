import type { Drafts } from '../mapping/drafts.js';
import { findLinks } from './find-links.js';
import type { Link } from './find-links.js';
import { GraphWriter } from './graph-writer.js';
import { profileTable } from './profile-table.js';
import { placeOf } from './source-table.js';
import type { Measure, SourceTable, Table } from './source-table.js';
import { roleOf } from './table-roles.js';
import type { Role } from './table-roles.js';
import { isOwnKeyName, wordsOf } from './vocabulary.js';

export type { Measure, SourceTable } from './source-table.js';

export interface Proposal extends Drafts {
  name: string;
  /** Whatever was left out, changed or guessed. */
  notes: string[];
}

/** A `Measure` throws this when the table's data is at fault. */
export class UnreadableTableError extends Error {}

/**
 * Proposes a graph over some tables: names suggest keys and references, and the data confirms them.
 * @param keepUnlinked Whether a table that no edge touches still gives nodes.
 */
export async function proposeGraph(
  sources: SourceTable[],
  measure: Measure,
  keepUnlinked: boolean,
): Promise<Proposal> {
  const profiles = await Promise.all(sources.map((source) => profile(source, measure)));
  const notes = profiles.flatMap((found) => found.notes);
  const tables = profiles.flatMap(({ table }) => table ?? []);
  const links = await findLinks(tables, measure, notes);
  const roles = await Promise.all(tables.map((table) => roleOf(table, links, measure)));

  const hasEdges = links.length > 0 || roles.some(({ kind }) => kind === 'edge');
  const kept = roles.filter((role) => {
    const reason = whyLeftOut(role, links, keepUnlinked || !hasEdges);
    notes.push(...(reason ? [`${role.table.name} is left out: ${reason}`] : loose(role, links)));
    return !reason;
  });
  const drafts = new GraphWriter(links, notes).write(kept);
  if (drafts.edge_definitions.length === 0) {
    notes.push("There are no edges: no column was found to hold another's keys.");
  }
  return { name: nameFor(kept), ...drafts, notes };
}

async function profile(
  source: SourceTable,
  measure: Measure,
): Promise<{ table?: Table; notes: string[] }> {
  const notes: string[] = [];
  try {
    const table = await profileTable(source, measure, notes);
    if (table.rowCount > 0) return { table, notes };
    return { notes: [`${source.name} is left out: it has no rows.`] };
  } catch (error) {
    if (!(error instanceof UnreadableTableError)) throw error;
    return { notes: [`${source.name} is left out: ${error.message}`] };
  }
}

function whyLeftOut({ kind, table }: Role, links: Link[], keepUnlinked: boolean): string | null {
  if (kind === 'none') return 'no column tells its rows apart, and no two look like ends of edges.';
  const isLinked = links.some((link) => link.table === table || link.target === table);
  if (kind === 'edge' || isLinked || keepUnlinked) return null;
  return 'nothing links it to another table. Name it among the tables to have it as nodes.';
}

/** Notes on columns that are named like references, and lead nowhere. */
function loose(role: Role, links: Link[]): string[] {
  const { table } = role;
  const used = links.map(({ column }) => column);
  if (role.kind === 'node') used.push(role.key);
  if (role.kind === 'edge') used.push(role.from.column, role.to.column);
  return table.columns
    .filter((column) => !used.includes(column) && wordsOf(column.source.name).at(-1) === 'id')
    .filter(({ name }) => !isOwnKeyName(name, table.name))
    .map((column) => `${placeOf(table, column)} stays a property: no key was found for it.`);
}

function nameFor(roles: Role[]): string {
  const names = roles.map(({ table }) => [...table.name].slice(0, 60).join(''));
  return names.length > 3 ? `${names[0]}-and-${names.length - 1}-more` : names.join('-');
}
