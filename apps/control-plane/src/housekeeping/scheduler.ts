import { Injectable } from '@nestjs/common';
import { SchedulerRegistry } from '@nestjs/schedule';
import { Background } from '../background.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { InstanceRepository } from '../instances/instance.repository.js';
import { JobRunner } from './job-runner.js';

const TICK_MS = 1000;

/** When a job is next due is kept in the database, so replicas share one schedule. */
@Injectable()
export class Scheduler {
  private isTicking = false;

  constructor(
    private readonly registry: SchedulerRegistry,
    private readonly database: Database,
    private readonly runner: JobRunner,
    private readonly instances: InstanceRepository,
    private readonly background: Background,
    private readonly clock: Clock,
  ) {}

  start(): void {
    const timer = setInterval(() => this.background.run('scheduling', () => this.tick()), TICK_MS);
    this.registry.addInterval('housekeeping', timer);
  }

  async tick(): Promise<void> {
    if (this.isTicking) return;
    this.isTicking = true;
    try {
      await this.runner.startDue();
      // An instance holds memory and a slot, so it does not wait for the job's next turn.
      const isDue = await this.database.asPlatform(() => this.instances.hasDue(this.clock.now()));
      if (isDue) await this.runner.run('lifecycle');
    } finally {
      this.isTicking = false;
    }
  }
}
