import { sharedFloat64 } from '@graph-olap/algorithms';
import type { Feature } from '@graph-olap/algorithms';
import { Injectable } from '@nestjs/common';
import { GraphEngine } from '../engine/graph-engine.js';
import type { ListItem, NodeColumn } from '../engine/graph-engine.js';
import { formatValueType, isInteger, isNumber } from '../engine/value-type.js';
import type { ValueType } from '../engine/value-type.js';
import { invalid } from '../http/invalid.js';
import type { HeldProperties, HeldProperty } from './held-properties.js';
import { findFault, listFeature } from './list-features.js';
import { NodeKeys } from './node-keys.js';
import { byNode, labelOf } from './node-numbers.js';
import type { SelectedLabel } from './node-numbers.js';
import { NodeProperties, typesOf } from './node-properties.js';

export interface FeatureSize {
  /** The numbers that a node has; on average, for lists of integers. */
  width: number;
  bytes: number;
}

const NUMBER_BYTES = Float64Array.BYTES_PER_ELEMENT;
/** In the engine's export, in its process, as read back, and for the selected nodes. */
export const READING_COPIES = 4;

/** Reads properties as features: numbers, booleans as 0 and 1, and lists of numbers. */
@Injectable()
export class NodeFeatures {
  constructor(
    private readonly engine: GraphEngine,
    private readonly properties: NodeProperties,
    private readonly keys: NodeKeys,
  ) {}

  async read(
    labels: SelectedLabel[],
    held: HeldProperties,
    name: string,
    field: string,
  ): Promise<Feature> {
    const { feature, numbers } = held.get(name) ?? {};
    if (feature) return { ...feature, name };
    if (numbers) return numberFeature(name, numbers);
    const columns = await this.properties.columns(labels, name, field, held.names());
    return this.fromEngine(labels, columns, name, field);
  }

  /** Without reading it. `bytes` is what reading it would add to the memory in use. */
  async measure(
    labels: SelectedLabel[],
    held: HeldProperties,
    name: string,
    field: string,
  ): Promise<FeatureSize> {
    const { feature, numbers } = held.get(name) ?? {};
    if (feature) return { width: widthOf(feature), bytes: 0 };
    if (numbers) return { width: 1, bytes: numbers.byteLength };
    const columns = await this.properties.columns(labels, name, field, held.names());
    const { width, bytes } = await this.sizeIn(columns, itemOf(columns, name, field));
    return { width, bytes: READING_COPIES * bytes };
  }

  /** What a named graph's copy of a list takes. Undefined for a scalar. */
  async listBytes(
    labels: SelectedLabel[],
    name: string,
    field: string,
  ): Promise<number | undefined> {
    const columns = await this.properties.columns(labels, name, field);
    if (typesOf(columns).every(({ kind }) => kind === 'SIMPLE')) return undefined;
    return (await this.sizeIn(columns, itemOf(columns, name, field))).bytes;
  }

  /** A property in each form that a later run may ask for. */
  async copy(labels: SelectedLabel[], name: string, field: string): Promise<HeldProperty> {
    const columns = await this.properties.columns(labels, name, field);
    const types = typesOf(columns);
    const isScalar = types.every(({ kind }) => kind === 'SIMPLE');
    const copy = isScalar ? await this.properties.copy(labels, columns, name) : { name };
    if (isScalar && (copy.numbers || !types.every(isNumberOrBoolean))) return copy;
    return { ...copy, feature: await this.fromEngine(labels, columns, name, field) };
  }

  private async sizeIn(columns: NodeColumn[], item?: ListItem): Promise<FeatureSize> {
    const nodeCount = columns.reduce((sum, { rowCount }) => sum + rowCount, 0);
    if (!item) return { width: 1, bytes: nodeCount * NUMBER_BYTES };
    const lengths = await this.engine.listLengths(columns);
    if (item === 'FLOAT') {
      const width = lengths.reduce((longest, length) => Math.max(longest, length || 0), 0);
      return { width, bytes: nodeCount * width * Float32Array.BYTES_PER_ELEMENT };
    }
    const itemCount = lengths.reduce((sum, length) => sum + (length || 0), 0);
    const width = Math.ceil(itemCount / Math.max(nodeCount, 1));
    return { width, bytes: (itemCount + nodeCount) * NUMBER_BYTES };
  }

  private async fromEngine(
    labels: SelectedLabel[],
    columns: NodeColumn[],
    name: string,
    field: string,
  ): Promise<Feature> {
    const item = itemOf(columns, name, field);
    if (!item) return numberFeature(name, byNode(labels, await this.engine.numbers(columns)));
    const lists = await this.engine.lists(columns, item);
    const fault = findFault(labels, lists);
    if (!fault) return listFeature(name, labels, lists);
    const keys = await this.keys.of(labels, fault.nodes);
    const names = fault.nodes.map((node, index) => `${labelOf(labels, node).name} ${keys[index]}`);
    throw invalid(field, `${name} ${fault.describe(names)}`);
  }
}

function isNumberOrBoolean(type: ValueType): boolean {
  return isNumber(type) || formatValueType(type) === 'BOOL';
}

/** The type in which the lists are read. Undefined for scalars. */
function itemOf(columns: NodeColumn[], name: string, field: string): ListItem | undefined {
  const types = typesOf(columns);
  if (types.every(isNumberOrBoolean)) return undefined;
  const elements = types.flatMap((type) => (type.kind === 'LIST' ? [type.element] : []));
  if (elements.length === types.length && elements.every(isNumber)) {
    return elements.every(isInteger) ? 'BIGINT' : 'FLOAT';
  }
  const found = [...new Set(types.map(formatValueType))].join(' on one label and ');
  throw invalid(field, `${name} is ${found}. Choose a number, a boolean or a list of numbers`);
}

function numberFeature(name: string, numbers: Float64Array): Feature {
  const values = sharedFloat64(numbers.length);
  values.set(numbers);
  return { name, kind: 'number', values };
}

function widthOf(feature: Feature): number {
  if (feature.kind === 'number') return 1;
  if (feature.kind === 'vector') return feature.dimension;
  return Math.ceil(feature.values.length / Math.max(feature.isNull.length, 1));
}
