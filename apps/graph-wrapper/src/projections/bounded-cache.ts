/** Keeps what was used last, within a number of bytes. The newest entry stays whatever its size. */
export class BoundedCache<Value> {
  private readonly oldestFirst = new Map<string, { value: Value; bytes: number }>();

  constructor(private readonly capacity: () => number) {}

  get bytes(): number {
    return [...this.oldestFirst.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  get(key: string): Value | undefined {
    const entry = this.oldestFirst.get(key);
    if (!entry) return undefined;
    this.oldestFirst.delete(key);
    this.oldestFirst.set(key, entry);
    return entry.value;
  }

  set(key: string, value: Value, bytes: number): void {
    this.makeRoom(bytes);
    this.oldestFirst.set(key, { value, bytes });
  }

  dropExcept(kept?: string): void {
    for (const key of this.oldestFirst.keys()) if (key !== kept) this.oldestFirst.delete(key);
  }

  dropWhere(isStale: (value: Value) => boolean): void {
    for (const [key, { value }] of this.oldestFirst) {
      if (isStale(value)) this.oldestFirst.delete(key);
    }
  }

  makeRoom(wanted: number): void {
    let excess = this.bytes + wanted - this.capacity();
    for (const [key, { bytes }] of this.oldestFirst) {
      if (excess <= 0) return;
      this.oldestFirst.delete(key);
      excess -= bytes;
    }
  }
}
