import type { SourceColumn } from '../definitions.js';
import { awkwardFieldOf, isIntegerType } from '../graph-type.js';
import { MAX_PROPERTIES } from '../mapping/column-picker.js';
import { MAX_NAME_LENGTH, propertyNameFault, quoteName, sameName } from '../mapping/names.js';
import type { Column, SourceTable } from './source-table.js';

/** The columns that a graph can hold, under valid names and not yet measured. */
export function usableColumns(table: SourceTable, notes: string[]): Column[] {
  const taken = table.columns.map(({ name }) => name);
  const columns = table.columns.flatMap((source): Column[] => {
    const place = `${table.name}.${source.name}`;
    if (!source.graphType) {
      notes.push(`${place} is left out: a graph has no ${source.sourceType}. ${source.remedy}`);
      return [];
    }
    const fault = propertyNameFault(source.name);
    const name = fault ? mendedName(source.name, taken) : source.name;
    if (fault) notes.push(`${place} is renamed '${name}': its own name ${fault}.`);
    taken.push(name);
    const value = quoteName(source.name);
    return [
      { source, name, value, keyKind: keyKindOf(source), filled: 0, distinct: 0, range: [0, 0] },
    ];
  });
  const excess = columns.splice(MAX_PROPERTIES).map(({ source }) => source.name);
  if (excess.length > 0) {
    notes.push(
      `${table.name} has over ${MAX_PROPERTIES} columns. These are left out: ${excess.join(', ')}.`,
    );
  }
  return columns;
}

export function fitsOnEdge({ source }: Column): boolean {
  return !source.graphType || awkwardFieldOf(source.graphType) === undefined;
}

function keyKindOf({ graphType, untyped }: SourceColumn): Column['keyKind'] {
  if (!graphType || untyped) return undefined;
  if (isIntegerType(graphType)) return 'integer';
  if (graphType.kind === 'UUID') return 'uuid';
  return graphType.kind === 'STRING' ? 'text' : undefined;
}

function mendedName(name: string, taken: string[]): string {
  const plain = name
    .replace(/[`.\p{Cc}]/gu, '_')
    .replace(/^_+/, '')
    .replace(/^rowid$/i, 'row_id');
  const base = [...plain].slice(0, MAX_NAME_LENGTH - 4).join('') || 'column';
  let mended = base;
  for (let count = 2; taken.some((other) => sameName(other, mended)); count++) {
    mended = `${base}_${count}`;
  }
  return mended;
}
