import type { Connection, LbugValue, PreparedStatement, QueryResult } from '@ladybugdb/core';
import { notReadOnly } from '../../cypher/screen.js';
import type { Plan } from './kept-plans.js';

export type Row = Record<string, unknown>;

/** One connection. It closes its results, which otherwise hold memory and locks. */
export class Session {
  /** Statements are interrupted at this time, in milliseconds since 1970. */
  deadline?: number;

  private readonly results = new Set<QueryResult>();

  constructor(
    readonly connection: Connection,
    /** Closes or keeps the connection. */
    private readonly onClose: () => Promise<void>,
    private readonly plan?: Plan,
    /** Whether no other session is open, which the plan might have to wait for. */
    private readonly isAlone = (): boolean => false,
  ) {}

  /** Runs a statement of our own. */
  async rows<T = Row>(statement: string, parameters?: Row): Promise<T[]> {
    this.applyDeadline();
    const result = parameters
      ? await this.read(statement, parameters)
      : this.keep(await this.connection.query(statement));
    const rows = result.getAllSync();
    this.release(result);
    return rows as T[];
  }

  /** Runs a statement that must not write. */
  async read(statement: string, parameters: Row): Promise<QueryResult> {
    const prepared = await this.prepare(statement);
    if (!prepared.isSuccess()) throw new Error(prepared.getErrorMessage());
    if (!prepared.isReadOnly()) throw notReadOnly('Writing');
    this.applyDeadline();
    const values = parameters as Record<string, LbugValue>;
    // A lookup takes less time than handing it to another thread does.
    if (prepared === this.plan?.prepared && this.isAlone()) {
      return this.keep(this.connection.executeSync(prepared, values));
    }
    return this.keep(await this.connection.execute(prepared, values));
  }

  keep<T extends QueryResult>(answer: T | T[]): T {
    const results = Array.isArray(answer) ? answer : [answer];
    for (const result of results) this.results.add(result);
    return results[0];
  }

  release(result: QueryResult): void {
    this.results.delete(result);
    result.close();
  }

  /** Throws as the engine does when the deadline has passed. */
  applyDeadline(): void {
    if (this.deadline === undefined) return;
    const remaining = this.deadline - Date.now();
    if (remaining <= 0) throw new Error('Interrupted.');
    this.connection.setQueryTimeout(remaining);
  }

  async close(): Promise<void> {
    for (const result of this.results) this.release(result);
    await this.onClose();
  }

  private async prepare(statement: string): Promise<PreparedStatement> {
    const { connection, plan } = this;
    if (statement === plan?.query) return (plan.prepared ??= await connection.prepare(statement));
    // Only closing the connection frees a statement promptly, so this one is not to be kept.
    if (plan) plan.prepared = undefined;
    return connection.prepare(statement);
  }
}
