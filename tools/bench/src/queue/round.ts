import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { repeat, secondsOf } from '../report.js';
import type { Contestant, Observer } from './contestant.js';
import { cpuDuring } from './cpu.js';
import type { CpuMs } from './cpu.js';

const WAKE_UPS = 12;
/** Before each wake-up, so that every worker is waiting again. */
const REST_MS = 30;

export interface Round {
  jobsPerSecond: number;
  cpuMs?: CpuMs;
  wakeUpsMs: number[];
}

class Tally extends EventEmitter implements Observer {
  readonly ids: string[] = [];
  lastBegan = 0;
  private unfinished = 0;

  began(id: string): void {
    this.lastBegan = performance.now();
    this.ids.push(id);
  }

  finished(): void {
    if (--this.unfinished === 0) this.emit('drained');
  }

  /** Resolves once this many more jobs have finished. */
  expect(jobs: number): Promise<unknown> {
    this.unfinished += jobs;
    return once(this, 'drained');
  }
}

/** Workers drain a backlog, and are then woken for one job at a time. */
export async function runRound(queue: Contestant, count: number, jobs: number): Promise<Round> {
  const tally = new Tally();
  const workers = await queue.startWorkers(count, tally);
  const drain = (size: number) =>
    Promise.race([Promise.all([tally.expect(size), queue.enqueue(size)]), workers.ended]);
  try {
    let seconds = 0;
    const cpuMs = await cpuDuring(async () => {
      seconds = await secondsOf(() => drain(jobs));
    });

    const wakeUpsMs = await repeat(WAKE_UPS, async () => {
      await setTimeout(REST_MS);
      const sent = performance.now();
      await drain(1);
      return tally.lastBegan - sent;
    });
    await queue.checkDrained();
    const total = jobs + WAKE_UPS;
    assert.deepEqual([tally.ids.length, new Set(tally.ids).size], [total, total]);
    return { jobsPerSecond: jobs / seconds, cpuMs, wakeUpsMs };
  } finally {
    await workers.stop();
  }
}
