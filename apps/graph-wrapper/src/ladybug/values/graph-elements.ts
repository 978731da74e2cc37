// A node or relationship cannot be cast. It carries its id, though, so a property that the binding
// may have changed is read again from its own table, whatever the query that found it.
import { quoteName } from '../../cypher/text.js';
import type { PropertySchema } from '../../engine/graph-engine.js';
import { contains, GRAPH_ELEMENTS } from '../../engine/value-type.js';
import type { ValueType } from '../../engine/value-type.js';
import type { Catalog } from '../child/catalog.js';
import type { Row, Session } from '../child/session.js';
import { inexact, isRounded, shadowsFor } from './shadows.js';

export interface InternalId {
  table: number;
  offset: number;
}

export interface GraphElement extends Row {
  _id: InternalId;
  _label: string;
  _src?: InternalId;
  _dst?: InternalId;
}

export interface Path {
  _nodes: GraphElement[];
  _rels: GraphElement[];
}

interface Repair {
  elements: GraphElement[];
  properties: Set<PropertySchema>;
}

/** OPTIONAL MATCH gives an element whose every field is null. */
export function isMissing(element: GraphElement): boolean {
  return !element._id;
}

export async function repairElements(
  session: Session,
  catalog: Catalog,
  columns: PropertySchema[],
  rows: unknown[][],
): Promise<void> {
  const repairs = new Map<string, Repair>();
  const inspect = (element: GraphElement): void => {
    const doubtful = catalog
      .of(element._label)
      .filter(
        ({ name, type }) => catalog.clashes(name) || isRounded(ownValue(element, name), type),
      );
    if (doubtful.length === 0) return;
    const repair: Repair = repairs.get(element._label) ?? { elements: [], properties: new Set() };
    repairs.set(element._label, repair);
    repair.elements.push(element);
    for (const property of doubtful) repair.properties.add(property);
  };
  columns.forEach(({ type }, column) => {
    if (!contains(type, (t) => t.kind === 'SIMPLE' && GRAPH_ELEMENTS.includes(t.name))) return;
    for (const row of rows) visitElements(row[column], type, inspect);
  });
  for (const [table, repair] of repairs) await reread(session, table, repair);
}

function ownValue(element: GraphElement, name: string): unknown {
  return Object.hasOwn(element, name) ? element[name] : null;
}

function visitElements(value: unknown, type: ValueType, visit: (e: GraphElement) => void): void {
  if (value === null || value === undefined) return;
  if (type.kind === 'LIST' || type.kind === 'MAP') {
    const itemType = type.kind === 'LIST' ? type.element : type.value;
    for (const item of Object.values(value)) visitElements(item, itemType, visit);
  } else if (type.kind === 'STRUCT') {
    for (const field of type.fields) visitElements((value as Row)[field.name], field.type, visit);
  } else if (GRAPH_ELEMENTS.includes(type.name)) {
    const { _nodes, _rels } = value as Partial<Path>;
    const elements = type.name === 'PATH' ? [_nodes ?? [], _rels ?? []].flat() : [value];
    for (const element of elements as GraphElement[]) {
      if (element && !isMissing(element)) visit(element);
    }
  }
}

async function reread(session: Session, table: string, repair: Repair): Promise<void> {
  const properties = [...repair.properties].map((property, index) => ({
    ...property,
    alias: `p${index}`,
    shadows: shadowsFor(property.type),
  }));
  const selected = properties.flatMap(({ name, alias, shadows }) => [
    `e.${quoteName(name)} AS ${alias}`,
    ...shadows.map((shadow, i) => `${shadow.expression(`e.${quoteName(name)}`)} AS ${alias}_${i}`),
  ]);
  const pattern = repair.elements[0]._src
    ? `()-[e:${quoteName(table)}]->()`
    : `(e:${quoteName(table)})`;
  const rows = await session.rows(
    `UNWIND $positions AS position MATCH ${pattern} WHERE offset(id(e)) = position
     RETURN position, ${selected.join(', ')}`,
    { positions: [...new Set(repair.elements.map(({ _id }) => _id.offset))] },
  );

  const byPosition = new Map(rows.map((row) => [row.position, row]));
  for (const element of repair.elements) {
    const row = byPosition.get(element._id.offset);
    if (!row) throw inexact(`An element of ${table}`);
    for (const { name, type, alias, shadows } of properties) {
      const value = shadows.reduce((v, { merge }, i) => merge(v, row[`${alias}_${i}`]), row[alias]);
      if (isRounded(value, type)) throw inexact(`The property ${table}.${name}`);
      element[name] = value;
    }
  }
}
