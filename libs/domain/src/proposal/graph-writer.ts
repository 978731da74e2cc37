import type { Drafts } from '../mapping/drafts.js';
import { oneRowEach, selectSql, valuesSql } from './definition-sql.js';
import type { Link } from './find-links.js';
import { placeOf } from './source-table.js';
import type { Column, Table } from './source-table.js';
import type { End, Role } from './table-roles.js';
import { fitsOnEdge } from './usable-columns.js';
import { entityOf, labelFrom, NamePool, typeForColumn, typeForTable } from './vocabulary.js';

type NodeRole = Extract<Role, { kind: 'node' }>;
type EdgeRole = Extract<Role, { kind: 'edge' }>;

interface Node {
  label: string;
  /** Whether its key, and every end that points at it, is cast to text. */
  isText: boolean;
}

/** Turns the tables' roles into definitions. */
export class GraphWriter {
  private readonly drafts: Drafts = { node_definitions: [], edge_definitions: [] };
  private readonly names = new NamePool();
  /** By table, or by the name of a node that has none. */
  private readonly nodes = new Map<Table | string, Node>();

  constructor(
    private readonly links: Link[],
    private readonly notes: string[],
  ) {}

  write(roles: Role[]): Drafts {
    const nodeRoles = roles.filter((role) => role.kind === 'node');
    const edgeRoles = roles.filter((role) => role.kind === 'edge');
    for (const role of nodeRoles) this.addNode(role);
    this.addImpliedNodes(edgeRoles);
    for (const role of edgeRoles) this.addTableEdge(role);
    for (const role of nodeRoles) this.addColumnEdges(role);
    return this.drafts;
  }

  private addNode({ table, key }: NodeRole): void {
    const place = placeOf(table, key);
    const isText = this.links.some((l) => l.key === key && l.column.keyKind !== key.keyKind);
    if (isText && key.keyKind !== 'text') {
      this.notes.push(`${place} is read as text, to match the columns that point at it.`);
    }
    if (key.filled < table.rowCount) {
      this.notes.push(
        `${place} is empty in ${rows(table.rowCount - key.filled)}: no node is made.`,
      );
    }
    if (key.distinct < key.filled) {
      this.notes.push(
        `${place} repeats an earlier value in ${rows(key.filled - key.distinct)}. ` +
          'The SQL keeps one row for each value: the one that sorts first.',
      );
    }
    const label = this.names.take([labelFrom(entityOf(table.name))], 'Node');
    const properties = table.columns.filter((c) => c !== key).map((column) => ({ column }));
    const sql = selectSql([{ column: key, isText }, ...properties], oneRowEach(table, key));
    this.nodes.set(table, { label, isText });
    this.drafts.node_definitions.push({ label, sql });
  }

  private addImpliedNodes(roles: EdgeRole[]): void {
    const sources = roles.flatMap(({ table, from, to }) =>
      [from, to].map((end) => ({ table, column: end.column, node: nodeIdOf(end) })),
    );
    for (const name of new Set(sources.map(({ node }) => node))) {
      if (typeof name !== 'string') continue;
      const own = sources.filter(({ node }) => node === name);
      const isText = new Set(own.map(({ column }) => column.keyKind)).size > 1;
      const label = this.names.take([name], 'Node');
      const places = own.map(({ table, column }) => placeOf(table, column)).join(', ');
      this.notes.push(`No table lists the ${label} nodes, so they are the values of ${places}.`);
      this.nodes.set(name, { label, isText });
      const sql = valuesSql(own.map((source) => ({ ...source, isText })));
      this.drafts.node_definitions.push({ label, sql });
    }
  }

  private addTableEdge({ table, from, to }: EdgeRole): void {
    const [start, end] = [from, to].map((side) => ({
      column: side.column,
      ...this.nodeAt(nodeIdOf(side)),
    }));
    const wish = typeForTable(table.name);
    const type = this.names.take([wish, `${wish}_EDGE`], 'EDGE_');
    const rest = table.columns.filter((column) => column !== from.column && column !== to.column);
    for (const column of rest) this.explainEdgeProperty(table, column, type);
    const properties = rest.filter(fitsOnEdge).map((column) => ({ column }));
    const sql = selectSql([start, end, ...properties], table.reference);
    this.drafts.edge_definitions.push({ type, from_node: start.label, to_node: end.label, sql });
  }

  private explainEdgeProperty(table: Table, column: Column, type: string): void {
    const place = placeOf(table, column);
    const link = this.links.find((candidate) => candidate.column === column);
    if (link) {
      this.notes.push(
        `${place} points at ${link.target.name}, but an edge has two ends: ` +
          `it stays a property of ${type}.`,
      );
    }
    if (!fitsOnEdge(column)) {
      this.notes.push(
        `${place} is left out: on an edge, the names of a struct's fields cannot hold a space, ` +
          'comma, bracket or backtick.',
      );
    }
  }

  private addColumnEdges({ table, key }: NodeRole): void {
    const start = this.nodeAt(table);
    const links = table.columns.flatMap((c) => this.links.find(({ column }) => column === c) ?? []);
    for (const { column, target } of links) {
      const end = this.nodeAt(target);
      const wish = typeForColumn(column.name, end.label);
      const type = this.names.take([wish, `${typeForTable(table.name)}_${wish}`], 'EDGE_');
      const name = column !== key ? column.name : key.name.toLowerCase() === 'to' ? 'end' : 'to';
      const ends = [
        { column: key, ...start },
        { column, ...end, name },
      ];
      const sql = selectSql(ends, `${oneRowEach(table, key)} WHERE ${column.value} IS NOT NULL`);
      this.drafts.edge_definitions.push({ type, from_node: start.label, to_node: end.label, sql });
    }
  }

  private nodeAt(id: Table | string): Node {
    const node = this.nodes.get(id);
    if (!node) throw new Error('An edge was proposed before its nodes.');
    return node;
  }
}

function nodeIdOf(end: End): Table | string {
  return 'target' in end ? end.target : labelFrom(end.implied);
}

function rows(count: number): string {
  return count === 1 ? '1 row' : `${count} rows`;
}
