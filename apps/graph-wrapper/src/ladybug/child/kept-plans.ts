import type { Connection, PreparedStatement } from '@ladybugdb/core';

const MAX_IDLE_PLANS = 32;

/** A prepared statement belongs to its connection, which serves one query at a time. */
export interface Plan {
  query: string;
  connection: Connection;
  prepared?: PreparedStatement;
}

/** The idle plans of a graph in one state. Planning is most of what a key lookup costs the engine. */
export class KeptPlans {
  private readonly idle: Plan[] = [];
  private isClosed = false;

  take(query: string): Plan | undefined {
    const index = this.idle.findLastIndex((plan) => plan.query === query);
    return index < 0 ? undefined : this.idle.splice(index, 1)[0];
  }

  keep(plan: Plan): void {
    this.idle.push(plan);
    if (this.isClosed || this.idle.length > MAX_IDLE_PLANS) this.dropOldest();
  }

  /** Plans that are in use are dropped as they come back. */
  close(): void {
    this.isClosed = true;
    while (this.idle.length > 0) this.dropOldest();
  }

  private dropOldest(): void {
    this.idle.shift()?.connection.closeSync();
  }
}
