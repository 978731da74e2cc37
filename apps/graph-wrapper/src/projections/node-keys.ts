import { NotFoundError, ValidationError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { GraphEngine } from '../engine/graph-engine.js';
import { labelOf, nodeAt, positionOf } from './node-numbers.js';
import type { SelectedLabel } from './node-numbers.js';
import { findNamed, requireNamed } from './selection.js';

export interface NodeName {
  key: string;
  label?: string;
}

/** Between users' keys and a projection's node numbers. Keys stay text, so none is rounded. */
@Injectable()
export class NodeKeys {
  constructor(private readonly engine: GraphEngine) {}

  /** `labelField` is where the user can say which label a shared key means. */
  async find(labels: SelectedLabel[], names: NodeName[], labelField: string): Promise<number[]> {
    for (const { label } of names) if (label !== undefined) requireNamed(labels, label, labelField);
    const keys = names.map(({ key }) => key);
    const matches: number[][] = names.map(() => []);
    for (const table of names.length > 0 ? labels : []) {
      (await this.engine.findNodes(tableOf(table), keys)).forEach((position, index) => {
        const isWanted = findNamed([table], names[index].label ?? table.name) !== undefined;
        const node = isWanted && position !== undefined ? nodeAt(table, position) : undefined;
        if (node !== undefined) matches[index].push(node);
      });
    }
    return matches.map((nodes, index) => {
      if (nodes.length === 0) throw new NotFoundError('node', keys[index]);
      if (nodes.length === 1) return nodes[0];
      const sharing = nodes.map((node) => labelOf(labels, node).name).join(' and ');
      const problem = `${sharing} share the key ${keys[index]}. Choose with ${labelField}.`;
      throw new ValidationError(problem, { field: labelField });
    });
  }

  async of(labels: SelectedLabel[], nodes: ArrayLike<number>): Promise<string[]> {
    const keys = new Array<string>(nodes.length);
    for (const label of labels) {
      const indices: number[] = [];
      for (let index = 0; index < nodes.length; index++) {
        if (labelOf(labels, nodes[index]) === label) indices.push(index);
      }
      if (indices.length === 0) continue;
      const positions = indices.map((index) => positionOf(label, nodes[index]));
      const found = await this.engine.keysAt(tableOf(label), positions);
      indices.forEach((index, place) => (keys[index] = found[place]));
    }
    return keys;
  }
}

/** Leaves out the positions, which would be copied to the engine's process for nothing. */
export function tableOf(label: SelectedLabel): SelectedLabel {
  return { ...label, positions: undefined };
}
