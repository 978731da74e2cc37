import type { Feature, NodeProperty } from '@graph-olap/algorithms';

export interface HeldProperty {
  name: string;
  numbers?: Float64Array;
  categories?: NodeProperty;
  /** A list or a boolean. */
  feature?: Feature;
}

/** Node properties that live in memory: copied into a named graph, or left by a `mutate` run. */
export class HeldProperties {
  private readonly byName = new Map<string, HeldProperty>();

  get(name: string): HeldProperty | undefined {
    return this.byName.get(name.toLowerCase());
  }

  set(property: HeldProperty): void {
    this.byName.set(property.name.toLowerCase(), property);
  }

  delete(name: string): void {
    this.byName.delete(name.toLowerCase());
  }

  names(): string[] {
    return [...this.byName.values()].map(({ name }) => name);
  }

  bytes(): number {
    const arrays = [...this.byName.values()].flatMap((held) => [
      held.numbers,
      held.categories?.values,
      ...Object.values(held.feature ?? {}).filter(ArrayBuffer.isView),
    ]);
    return arrays.reduce((sum, array) => sum + (array?.byteLength ?? 0), 0);
  }
}
