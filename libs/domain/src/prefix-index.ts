/** Upper case, because lower-casing a Greek sigma depends on its place in the word. */
export function foldCase(name: string): string {
  return name.toUpperCase();
}

/** Finds items by the start of their name, ignoring case, in O(log n + limit). */
export class PrefixIndex<T> {
  private readonly names: string[];
  private readonly itemsByName: T[][];

  constructor(items: Iterable<T>, nameOf: (item: T) => string) {
    const groups = new Map<string, T[]>();
    for (const item of items) {
      const name = foldCase(nameOf(item));
      const group = groups.get(name);
      if (group) group.push(item);
      else groups.set(name, [item]);
    }
    this.names = [...groups.keys()].sort();
    this.itemsByName = this.names.map((name) => groups.get(name) ?? []);
  }

  /** In order of name; items of one name come in the order they were given. */
  search(prefix: string, limit: number): T[] {
    const start = foldCase(prefix);
    const found: T[] = [];
    for (let i = this.firstAtOrAfter(start); this.names[i]?.startsWith(start); i++) {
      for (const item of this.itemsByName[i]) {
        if (found.length >= limit) return found;
        found.push(item);
      }
    }
    return found;
  }

  private firstAtOrAfter(name: string): number {
    let low = 0;
    let high = this.names.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.names[middle] < name) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
