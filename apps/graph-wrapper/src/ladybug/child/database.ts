import { mkdir, rm } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { messageOf } from '@graph-olap/domain';
import lbug from '@ladybugdb/core';
import { STAGING } from '../../engine/process/protocol.js';
import type { Resources } from '../../engine/sizing.js';
import { Catalog } from './catalog.js';
import { GraphFile } from './graph-file.js';
import { KeptPlans } from './kept-plans.js';
import { Session } from './session.js';

const LOCK_ATTEMPTS = 100;
const LOCK_RETRY_MS = 50;

export class Database {
  threads = 1;

  private file!: GraphFile;
  private plans = new KeptPlans();
  private knownCatalog?: Promise<Catalog>;

  async open(folder: string, { threads, poolBytes }: Resources): Promise<void> {
    this.threads = threads;
    await mkdir(folder, { recursive: true });
    // Paths are then relative, which matters since the engine takes a path for a pattern.
    process.chdir(folder);
    for (let attempt = 1; ; attempt++) {
      try {
        this.file = await GraphFile.openCurrent(poolBytes);
        break;
      } catch (error) {
        // The engine of a killed wrapper takes a moment to follow it.
        if (attempt === LOCK_ATTEMPTS || !/\block\b/i.test(messageOf(error))) throw error;
        await setTimeout(LOCK_RETRY_MS);
      }
    }
    await rm(STAGING, { recursive: true, force: true });
    await mkdir(STAGING);
  }

  /** A copy to write to, which no query sees. It has workers of its own. */
  async draft(): Promise<Database> {
    const draft = new Database();
    draft.threads = this.threads;
    draft.file = await this.file.openCopy();
    return draft;
  }

  /** Queries that are under way finish on the graph as it was. */
  async adopt({ file }: Database): Promise<void> {
    const outdated = this.file;
    await file.makeCurrent();
    this.file = file;
    this.plans.close();
    this.plans = new KeptPlans();
    this.forgetCatalog();
    await outdated.retire();
  }

  discard(): Promise<void> {
    return this.file.retire();
  }

  get sessionCount(): number {
    return this.file.sessionCount;
  }

  /**
   * For a long statement of our own. The engine has one worker for each of the machine's cores,
   * and a statement keeps those it gets to its end, so with all of them taken every query waits.
   */
  get threadsBesideQueries(): number {
    return Math.max(1, Math.min(this.threads, availableParallelism() - 1));
  }

  async connect(threads = this.threads): Promise<Session> {
    const { file } = this;
    const connection = new lbug.Connection(file.native, threads);
    file.sessionCount++;
    await connection.init();
    return new Session(connection, async () => {
      await connection.close();
      await file.endSession();
    });
  }

  /** As `use`, but the plan of `query` is kept for its next run, unless this one fails. */
  async useKeepingPlan<T>(query: string, work: (session: Session) => Promise<T>): Promise<T> {
    const { file, plans } = this;
    const plan = plans.take(query) ?? {
      query,
      connection: new lbug.Connection(file.native, this.threads),
    };
    let isSound = false;
    const end = async (): Promise<void> => {
      if (isSound && plan.prepared) plans.keep(plan);
      else await plan.connection.close();
      await file.endSession();
    };
    const session = new Session(plan.connection, end, plan, () => file.sessionCount === 1);
    file.sessionCount++;
    try {
      const outcome = await work(session);
      isSound = true;
      return outcome;
    } finally {
      await session.close();
    }
  }

  /** For a commit or a checkpoint, which may move the columns that a plan points to. */
  async withoutPlans(change: () => Promise<void>): Promise<void> {
    this.plans.close();
    try {
      await change();
    } finally {
      this.plans.close();
      this.plans = new KeptPlans();
    }
  }

  async use<T>(work: (session: Session) => Promise<T>, threads?: number): Promise<T> {
    const session = await this.connect(threads);
    try {
      return await work(session);
    } finally {
      await session.close();
    }
  }

  async threadsInForce(): Promise<number> {
    const query = "CALL current_setting('threads') RETURN *";
    const [row] = await this.use((session) => session.rows(query));
    return Number(row.threads);
  }

  catalog(): Promise<Catalog> {
    this.knownCatalog ??= this.use(Catalog.read).catch((error) => {
      this.forgetCatalog();
      throw error;
    });
    return this.knownCatalog;
  }

  forgetCatalog(): void {
    this.knownCatalog = undefined;
  }
}
