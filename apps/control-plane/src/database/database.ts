import { AsyncLocalStorage } from 'node:async_hooks';
import type { DataSource, EntityManager, EntityTarget, ObjectLiteral, QueryRunner } from 'typeorm';
import { EVERY_TENANT, scope } from './scope.js';

/**
 * Runs statements. Those made inside `transaction` join it, from whichever repository. Outside
 * `asTenant` and `asPlatform`, one that touches a tenant's row fails.
 */
export class Database {
  private readonly ambient = new AsyncLocalStorage<{ runner?: QueryRunner }>();

  constructor(
    private readonly dataSource: DataSource,
    /** Whether PostgreSQL holds this role to the scope. */
    readonly isConfined: boolean,
  ) {}

  /** Statements made in `work` see and write this tenant's rows only. */
  asTenant<T>(name: string, work: () => T): T {
    return scope.run(name, work);
  }

  /** Statements made in `work` see every tenant's rows. A transaction that is open goes on. */
  asPlatform<T>(work: () => T): T {
    return scope.run(EVERY_TENANT, work);
  }

  /** For work that outlives whatever began it: it keeps neither that scope nor that transaction. */
  detached<T>(work: () => T): T {
    return this.ambient.run({}, () => this.asPlatform(work));
  }

  async rows<Row>(sql: string, parameters: unknown[] = []): Promise<Row[]> {
    const joined = this.ambient.getStore()?.runner;
    const runner = joined ?? this.dataSource.createQueryRunner();
    try {
      return (await runner.query(sql, parameters, true)).records ?? [];
    } finally {
      if (!joined) await runner.release();
    }
  }

  async row<Row>(sql: string, parameters: unknown[] = []): Promise<Row | undefined> {
    return (await this.rows<Row>(sql, parameters))[0];
  }

  /** The single value of a query that always gives one row. */
  async value<Value>(sql: string, parameters: unknown[] = []): Promise<Value> {
    const [row] = await this.rows<Record<string, Value>>(sql, parameters);
    return Object.values(row)[0];
  }

  /** Whether the statement gave or, with RETURNING, changed any row. */
  async any(sql: string, parameters: unknown[] = []): Promise<boolean> {
    return (await this.rows(sql, parameters)).length > 0;
  }

  /** Returns the generated ids. Values left undefined take the column's default. */
  async insert<T extends ObjectLiteral>(
    entity: EntityTarget<T>,
    ...values: Partial<T>[]
  ): Promise<number[]> {
    const { identifiers } = await this.manager.insert<ObjectLiteral>(entity, values);
    return identifiers.map(({ id }) => Number(id));
  }

  /** Returns whether a row matched. Changes left undefined are not made. */
  async update<T extends ObjectLiteral>(
    entity: EntityTarget<T>,
    where: Partial<T>,
    changes: Partial<T>,
  ): Promise<boolean> {
    const { affected } = await this.manager.update<ObjectLiteral>(entity, where, changes);
    return Boolean(affected);
  }

  async transaction<T>(work: () => Promise<T>): Promise<T> {
    if (this.ambient.getStore()?.runner) return work();
    return this.dataSource.transaction(async ({ queryRunner }) => {
      const joined = { runner: queryRunner };
      try {
        return await this.ambient.run(joined, work);
      } finally {
        // Callbacks set up in the transaction keep this store, and may run after it has ended.
        joined.runner = undefined;
      }
    });
  }

  /** Waits for a lock of this name, across replicas, and holds it until the transaction ends. */
  async lock(name: string): Promise<void> {
    await this.rows('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [name]);
  }

  /** Runs `work` unless a replica is already running work of this name. */
  async exclusively(name: string, work: () => Promise<void>): Promise<void> {
    const runner = this.dataSource.createQueryRunner();
    try {
      const key = 'hashtextextended($1, 0)';
      const [{ held }] = await runner.query(`SELECT pg_try_advisory_lock(${key}) AS held`, [name]);
      if (!held) return;
      await work().finally(() => runner.query(`SELECT pg_advisory_unlock(${key})`, [name]));
    } finally {
      await runner.release();
    }
  }

  connections(): { total: number; available: number } {
    const pool = Reflect.get(this.dataSource.driver, 'master');
    return { total: pool?.totalCount ?? 0, available: pool?.idleCount ?? 0 };
  }

  async close(): Promise<void> {
    await this.dataSource.destroy();
  }

  private get manager(): EntityManager {
    return this.ambient.getStore()?.runner?.manager ?? this.dataSource.manager;
  }
}
