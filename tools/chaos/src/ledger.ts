export type Kind = 'mappings' | 'snapshots' | 'instances';

/** What the platform has acknowledged about one resource. */
export interface Entry {
  kind: Kind;
  id: number;
  owner: string;
  name: string;
  /** From the moment that a deletion is sent, it may be there or not. */
  state: 'present' | 'deleting' | 'deleted';
}

export interface Graph extends Entry {
  /** Its path at the gateway. */
  path: string;
  snapshot: Entry;
  mapping: Entry;
  weightsBelow: number;
  isSettled: boolean;
  /** Set once an algorithm has reported that it wrote its result. */
  written?: { firstReading?: string };
}

export const pathOf = ({ kind, id }: Entry): string => `/api/${kind}/${id}`;

/** The harness's own record, against which the platform is checked. */
export class Ledger {
  readonly entries: Entry[] = [];
  readonly graphs: Graph[] = [];
  readonly violations = new Set<string>();
  readonly counts = new Map<string, number>();

  add(kind: Kind, id: number, owner: string, name: string): Entry {
    const entry: Entry = { kind, id, owner, name, state: 'present' };
    this.entries.push(entry);
    return entry;
  }

  count(event: string): void {
    this.counts.set(event, (this.counts.get(event) ?? 0) + 1);
  }

  violation(text: string): void {
    if (!this.violations.has(text)) console.log(`VIOLATION ${text}`);
    this.violations.add(text);
  }
}
