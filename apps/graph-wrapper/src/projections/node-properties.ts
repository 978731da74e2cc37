import type { NodeProperty, PropertyReference } from '@graph-olap/algorithms';
import { Injectable } from '@nestjs/common';
import { GraphEngine } from '../engine/graph-engine.js';
import type { NodeColumn } from '../engine/graph-engine.js';
import { formatValueType, isFloat, isNumber } from '../engine/value-type.js';
import type { ValueType } from '../engine/value-type.js';
import { invalid } from '../http/invalid.js';
import { toCategories } from './categories.js';
import type { HeldProperties, HeldProperty } from './held-properties.js';
import { byNode } from './node-numbers.js';
import type { SelectedLabel } from './node-numbers.js';
import { findNamed, requireNamed } from './selection.js';

/** Reads node properties for a projection's nodes. On a label that lacks one, it is NULL. */
@Injectable()
export class NodeProperties {
  constructor(private readonly engine: GraphEngine) {}

  /** What is held in memory comes first. The engine is asked afresh, since a run may have written. */
  async read(
    labels: SelectedLabel[],
    held: HeldProperties,
    { name, as }: PropertyReference,
    field: string,
  ): Promise<NodeProperty> {
    const { numbers, categories, feature } = held.get(name) ?? {};
    if (as === 'category' && categories) return categories;
    if (numbers) {
      return as === 'number' ? { name, values: numbers } : toCategories(name, numbers, String);
    }
    if (feature && !categories) throw invalid(field, `${name} is a list. Choose a scalar`);
    const columns = await this.columns(labels, name, field, held.names());
    const nested = typesOf(columns).find((type) => type.kind !== 'SIMPLE');
    if (nested) throw invalid(field, `${name} is ${formatValueType(nested)}. Choose a scalar`);
    if (as === 'category') return this.categories(labels, columns, name);
    const unfit = typesOf(columns).find((type) => !isNumber(type));
    if (unfit) throw invalid(field, `${name} is ${formatValueType(unfit)}. Choose a number`);
    return { name, values: byNode(labels, await this.engine.numbers(columns)) };
  }

  /** A scalar in each form that a later run may ask for. */
  async copy(labels: SelectedLabel[], columns: NodeColumn[], name: string): Promise<HeldProperty> {
    const types = typesOf(columns);
    const copy: HeldProperty = { name };
    if (types.every(isNumber)) copy.numbers = byNode(labels, await this.engine.numbers(columns));
    // Floats lose nothing as numbers, and their text would be large.
    if (!types.every(isFloat)) copy.categories = await this.categories(labels, columns, name);
    return copy;
  }

  /** Each node's place in the order of keys. */
  async keyOrder(labels: SelectedLabel[]): Promise<Uint32Array> {
    const properties = await this.engine.properties();
    const columns = labels.map(({ name, rowCount, columns: [key] }) => ({
      label: name,
      rowCount,
      property: findNamed(properties.get(name) ?? [], key.name),
    }));
    const ranks = byNode(labels, await this.engine.ranks(columns));
    // Where nodes are left out, the ranks of the others have gaps to close.
    const isWhole = labels.every(({ positions }) => !positions);
    return new Uint32Array(isWhole ? ranks : toCategories('', ranks, () => '').values);
  }

  async columns(
    labels: SelectedLabel[],
    name: string,
    field: string,
    otherNames: string[] = [],
  ): Promise<NodeColumn[]> {
    const properties = await this.engine.properties();
    const known = labels.flatMap((label) => properties.get(label.name) ?? []);
    requireNamed([...known, ...otherNames.map((other) => ({ name: other }))], name, field);
    return labels.map(({ name: label, rowCount }) => ({
      label,
      rowCount,
      property: findNamed(properties.get(label) ?? [], name),
    }));
  }

  private async categories(
    labels: SelectedLabel[],
    columns: NodeColumn[],
    name: string,
  ): Promise<NodeProperty> {
    const { codes, texts } = await this.engine.categories(columns);
    // Numbered again, so that values which only unselected nodes have are left out.
    return toCategories(name, byNode(labels, codes), (code) => texts[code]);
  }
}

export function typesOf(columns: NodeColumn[]): ValueType[] {
  return columns.flatMap(({ property }) => property?.type ?? []);
}
