import { AppError, INSTANCE_STATUSES, messageOf } from '@graph-olap/domain';
import type { InstanceErrorCode } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Addresses } from '../addresses.js';
import { Background } from '../background.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { Notifications } from '../database/notifications.js';
import type { Topic } from '../database/notifications.js';
import { HousekeepingMetrics } from '../housekeeping/housekeeping-metrics.js';
import { Runtime } from '../runtime/runtime.js';
import { SnapshotRepository } from '../snapshots/snapshot.repository.js';
import { InstanceLimits } from './instance-limits.js';
import { InstanceTokens } from './instance-tokens.js';
import type { Instance } from './instance.entity.js';
import { InstanceRepository } from './instance.repository.js';
import type { InstanceRow } from './instance.repository.js';

const MAX_CRASHES = 3;

/** Compares an instance's row with its snapshot and its wrapper, and closes the gap. */
@Injectable()
export class InstanceReconciler {
  constructor(
    private readonly database: Database,
    private readonly instances: InstanceRepository,
    private readonly snapshots: SnapshotRepository,
    private readonly limits: InstanceLimits,
    private readonly runtime: Runtime,
    private readonly tokens: InstanceTokens,
    private readonly addresses: Addresses,
    private readonly notifications: Notifications,
    private readonly background: Background,
    private readonly metrics: HousekeepingMetrics,
    private readonly clock: Clock,
  ) {}

  /** From now on, reconciles whatever changes. */
  follow(): void {
    const run = (work: () => Promise<void>) => this.background.run('reconciling', work);
    this.notifications.onAny((topic) => run(() => this.onChange(topic)));
    this.notifications.onReconnect(() => run(() => this.reconcileAll()));
    this.runtime.onCrash((id, cause) => run(() => this.onCrash(id, cause)));
  }

  /** One instance that cannot be reconciled does not hold up the others. */
  async reconcileAll(): Promise<void> {
    const errors: unknown[] = [];
    for (const { id } of await this.instances.withStatus(...INSTANCE_STATUSES)) {
      await this.reconcile(id).catch((error) => errors.push(error));
    }
    if (errors.length > 0) throw errors[0];
  }

  /** Each step holds the row's lock, so replicas take turns and start one wrapper between them. */
  async reconcile(id: number): Promise<void> {
    await this.followSnapshot(id);
    await this.database.transaction(async () => {
      const instance = await this.instances.lock(id);
      if (!instance) return;
      if (instance.status === 'failed' || instance.status === 'stopping') {
        await this.tearDown(instance);
      } else if (!(await this.runtime.isAlive(instance.slug))) {
        await this.launch(instance);
      }
    });
  }

  /** Does nothing if the instance has left the state it was read in. */
  async fail(
    instance: Instance,
    code: InstanceErrorCode,
    message: string,
    more: Partial<Instance> = {},
  ): Promise<void> {
    const now = this.clock.now();
    const failure = { error_code: code, error_message: message };
    const hasFailed = await this.instances.update(
      { id: instance.id, status: instance.status },
      {
        ...more,
        ...failure,
        status: 'failed',
        phase: 'failed',
        wrapper_url: null,
        updated_at: now,
      },
    );
    if (hasFailed) await this.instances.addEvent(instance, 'failed', failure, now);
  }

  private async onChange(topic: Topic): Promise<void> {
    const [kind, id] = topic.split(':');
    if (kind === 'instance') await this.reconcile(Number(id));
    if (kind !== 'snapshot') return;
    for (const waiting of await this.instances.waitingFor(Number(id))) {
      await this.reconcile(waiting.id);
    }
  }

  private async followSnapshot(id: number): Promise<void> {
    const instance = await this.instances.find(id);
    if (instance?.status !== 'waiting_for_snapshot') return;
    if (instance.snapshot_status === 'ready') {
      await this.admit(id).catch((error) => {
        if (!(error instanceof AppError)) throw error;
        return this.fail(instance, 'STARTUP_FAILED', error.message);
      });
    } else if (instance.snapshot_status === 'failed' || instance.snapshot_status === 'cancelled') {
      const cause = instance.snapshot_error ?? 'It was cancelled.';
      await this.fail(
        instance,
        'DATA_LOAD_ERROR',
        `Snapshot ${instance.snapshot_id} failed. ${cause}`,
      );
    }
  }

  /** Only now is the graph's size known, so the owner's memory limit is checked again. */
  private admit(id: number): Promise<void> {
    return this.database.transaction(async () => {
      await this.limits.lock();
      const instance = await this.instances.lock(id);
      if (instance?.status !== 'waiting_for_snapshot') return;
      const memory_gb = await this.limits.memoryGbFor(instance);
      await this.limits.requireMemory(instance.owner_username, memory_gb - instance.memory_gb);
      await this.instances.update({ id }, { ...this.starting(), memory_gb });
    });
  }

  /** Also for an instance that waits for its snapshot, so that start and export overlap. */
  private async launch(instance: InstanceRow): Promise<void> {
    const { id, slug, status } = instance;
    try {
      const controlPlaneUrl = this.addresses.own;
      await this.runtime.start({
        instanceId: id,
        slug,
        wrapperType: instance.wrapper_type,
        token: this.tokens.of(id),
        controlPlaneUrl,
      });
    } catch (error) {
      return this.fail(instance, 'STARTUP_FAILED', `Could not start it: ${messageOf(error)}`);
    }
    if (status === 'running') {
      this.metrics.missingWrappers.inc();
      await this.instances.addEvent(instance, 'restarted', {}, this.clock.now());
    }
    if (status !== 'waiting_for_snapshot') await this.instances.update({ id }, this.starting());
  }

  private async tearDown({ id, slug, status, snapshot_id }: Instance): Promise<void> {
    await this.runtime.remove(slug);
    if (status !== 'stopping') return;
    await this.snapshots.update({ id: snapshot_id }, { last_used_at: this.clock.now() });
    await this.instances.delete(id);
  }

  private async onCrash(id: number, cause: string): Promise<void> {
    await this.database.transaction(async () => {
      const instance = await this.instances.lock(id);
      if (!instance || instance.status === 'failed' || instance.status === 'stopping') return;
      const crashes = instance.crashes + 1;
      await this.instances.update({ id }, { crashes });
      await this.instances.addEvent(instance, 'crashed', { cause }, this.clock.now());
      if (crashes < MAX_CRASHES) return;
      const code = instance.started_at ? 'UNEXPECTED_TERMINATION' : 'STARTUP_FAILED';
      await this.fail(instance, code, `Its process ended ${crashes} times in a row (${cause}).`);
    });
    await this.reconcile(id);
  }

  private starting(): Partial<Instance> {
    const now = this.clock.now();
    const state = { status: 'starting', phase: 'pod_scheduled', wrapper_url: null } as const;
    return { ...state, progressed_at: now, updated_at: now };
  }
}
