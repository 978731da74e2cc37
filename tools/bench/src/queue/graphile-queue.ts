import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { eventually } from '@graph-olap/testing';
import { Logger, run, runMigrations } from 'graphile-worker';
import type { WorkerEvents } from 'graphile-worker';
import pg from 'pg';
import type { Contestant, Observer, Workers } from './contestant.js';

/** As many as a control plane has. */
const POOL_SIZE = 20;
const logger = new Logger(() => () => {});

/** With its default settings, so without its optional batching of claims and completions. */
export class GraphileQueue implements Contestant {
  readonly name = 'graphile-worker';

  private constructor(
    private readonly connectionString: string,
    private readonly client: pg.Client,
  ) {}

  static async open(connectionString: string): Promise<GraphileQueue> {
    await runMigrations({ connectionString, logger });
    const client = new pg.Client(connectionString);
    await client.connect();
    return new GraphileQueue(connectionString, client);
  }

  async startWorkers(concurrency: number, observer: Observer): Promise<Workers> {
    const events: WorkerEvents = new EventEmitter();
    events.on('job:complete', () => observer.finished());
    const listening = new Promise((resolve) => events.once('pool:listen:success', resolve));
    const runner = await run({
      connectionString: this.connectionString,
      concurrency,
      maxPoolSize: POOL_SIZE,
      noHandleSignals: true,
      logger,
      events,
      parsedCronItems: [],
      taskList: { nothing: (_payload, { job }) => observer.began(job.id) },
    });
    await listening;
    return { ended: runner.promise, stop: () => runner.stop() };
  }

  async enqueue(jobs: number): Promise<void> {
    await this.client.query(
      `SELECT count(*) FROM graphile_worker.add_jobs(ARRAY(
         SELECT ('nothing', '{}', NULL, NULL, NULL, NULL, NULL, NULL)::graphile_worker.job_spec
         FROM generate_series(1, $1)))`,
      [jobs],
    );
  }

  /** Its workers do not wait for a finished job to be deleted. */
  async checkDrained(): Promise<void> {
    await eventually(async () => {
      const { rowCount } = await this.client.query('SELECT FROM graphile_worker.jobs');
      assert.equal(rowCount, 0);
    });
  }

  close(): Promise<void> {
    return this.client.end();
  }
}
