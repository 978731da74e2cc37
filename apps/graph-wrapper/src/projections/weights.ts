import { formatGraphType } from '@graph-olap/domain';
import type { Adjacency } from '../engine/graph-engine.js';
import { isNumber, simple } from '../engine/value-type.js';
import { invalid } from '../http/invalid.js';
import type { LoadedTable } from '../loading/loaded-graph.js';
import { findNamed } from './selection.js';
import type { Selection, Weighting } from './selection.js';

const FIELD = 'weight_property';

/** The edge type's own spelling of the property, if it has it. */
export function weightPropertyOf(table: LoadedTable, { property }: Weighting): string | undefined {
  const column = findNamed(table.columns.slice(2), property);
  if (!column) return undefined;
  if (isNumber(simple(column.type.kind))) return column.name;
  throw invalid(
    FIELD,
    `${property} of ${table.name} is ${formatGraphType(column.type)}. Choose a number`,
  );
}

/** The checks that need no data. */
export function checkWeighting({ edges, weighting }: Selection): void {
  if (!weighting) return;
  const tables = edges.map(({ table }) => table);
  const lacking = tables.filter((table) => weightPropertyOf(table, weighting) === undefined);
  const withEdges = lacking.find(({ rowCount }) => rowCount > 0);
  if (lacking.length === tables.length) {
    const types = tables.map(({ name }) => name).join(', ') || 'the chosen edges';
    const known = tables.flatMap(({ columns }) => columns.slice(2).map(({ name }) => name));
    const choice = [...new Set(known)].join(', ') || 'none';
    throw invalid(
      FIELD,
      `${weighting.property} is no property of ${types}. Choose from: ${choice}`,
    );
  }
  if (withEdges && weighting.fallback === undefined) {
    throw invalid(
      FIELD,
      `${weighting.property} is no property of ${withEdges.name}. ` +
        'Set default_weight, or choose edge types with relationship_types',
    );
  }
}

/** Gives every edge a finite weight, or throws. `owner` names the edges in a message. */
export function fillWeights(
  adjacency: Adjacency,
  weighting: Weighting,
  owner: string,
): Float64Array {
  const { property, fallback } = weighting;
  const weights = adjacency.weights ?? new Float64Array(adjacency.targets.length).fill(NaN);
  let missing = 0;
  for (let edge = 0; edge < weights.length; edge++) {
    if (Number.isFinite(weights[edge])) continue;
    if (!Number.isNaN(weights[edge])) {
      throw invalid(FIELD, `${property} is infinite on an edge of ${owner}. Leave such edges out`);
    }
    if (fallback === undefined) missing++;
    else weights[edge] = fallback;
  }
  if (missing === 0) return weights;
  const edges = missing === 1 ? '1 edge' : `${missing} edges`;
  throw invalid(FIELD, `${property} is NULL on ${edges} of ${owner}. Set default_weight`);
}
