// A node or relationship carries its id, so a property that the binding or the engine may have
// changed is read again from its own table, whatever the query that found it.
import { quoteName } from '../../cypher/text.js';
import type { PropertySchema } from '../../engine/graph-engine.js';
import { contains, GRAPH_ELEMENTS } from '../../engine/value-type.js';
import type { ValueType } from '../../engine/value-type.js';
import type { Catalog } from '../child/catalog.js';
import type { Statement } from '../child/parameters.js';
import type { Row, Session } from '../child/session.js';
import { restore } from './shadow-reader.js';
import { inexact, isRounded, mayRound, shadowOf } from './shadows.js';

/** So few are found through their nodes, which spares a scan of the whole table. */
const FEW_RELATIONSHIPS = 32;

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

export function holdsElements(type: ValueType): boolean {
  return contains(type, (t) => t.kind === 'SIMPLE' && GRAPH_ELEMENTS.includes(t.name));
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
    if (!holdsElements(type)) return;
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

/** A MATCH that binds `e` to each of the elements. */
function matchElements(table: string, elements: GraphElement[]): Statement {
  const [{ _id, _src: isRelationship }] = elements;
  const pattern = isRelationship ? `(a)-[e:${quoteName(table)}]->()` : `(e:${quoteName(table)})`;
  const positions = [...new Set(elements.map((element) => element._id.offset))];
  if (isRelationship && positions.length <= FEW_RELATIONSHIPS) {
    const ends = elements.flatMap(({ _src, _dst }) => [_src?.offset, _dst?.offset]);
    return {
      query: `MATCH ${pattern} WHERE offset(id(a)) IN $nodes AND offset(id(e)) IN $positions`,
      parameters: { nodes: [...new Set(ends)], positions },
    };
  }
  // A match on the whole id is a hash join; one on the offset alone compares every pair.
  return {
    query: `UNWIND $positions AS position WITH internal_id(${_id.table}, position) AS wanted
      MATCH ${pattern} WHERE id(e) = wanted`,
    parameters: { positions },
  };
}

async function reread(session: Session, table: string, repair: Repair): Promise<void> {
  const properties = [...repair.properties];
  const selected = properties.flatMap(({ name, type }, index) => [
    `e.${quoteName(name)} AS value${index}`,
    ...(mayRound(type) ? [`${shadowOf(`e.${quoteName(name)}`)} AS shadow${index}`] : []),
  ]);
  const { query, parameters } = matchElements(table, repair.elements);
  const rows = await session.rows(
    `${query} RETURN offset(id(e)) AS position, ${selected.join(', ')}`,
    parameters,
  );

  const byPosition = new Map(rows.map((row) => [row.position, row]));
  for (const element of repair.elements) {
    const row = byPosition.get(element._id.offset);
    if (!row) throw inexact(`An element of ${table}`);
    properties.forEach(({ name, type }, index) => {
      const value = row[`value${index}`];
      element[name] = isRounded(value, type) ? restore(value, type, row[`shadow${index}`]) : value;
    });
  }
}
