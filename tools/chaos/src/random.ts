import { createHash } from 'node:crypto';

/** The same choices for the same seed. */
export class Random {
  private draws = 0;

  constructor(private readonly seed: string) {}

  /** A whole number from `low` up to, but not including, `high`. */
  between(low: number, high: number): number {
    const digest = createHash('sha256').update(`${this.seed}/${this.draws++}`).digest();
    return low + (digest.readUInt32BE() % (high - low));
  }

  pick<T>(items: T[]): T | undefined {
    return items.length > 0 ? items[this.between(0, items.length)] : undefined;
  }

  shuffled<T>(items: T[]): T[] {
    const left = [...items];
    return items.map(() => left.splice(this.between(0, left.length), 1)[0]);
  }
}
