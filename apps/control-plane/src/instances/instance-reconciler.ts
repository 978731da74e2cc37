import { INSTANCE_STATUSES, UnavailableError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { Background } from '../background.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { Notifications } from '../database/notifications.js';
import type { Topic } from '../database/notifications.js';
import { Runtime } from '../runtime/runtime.js';
import { SnapshotRepository } from '../snapshots/snapshot.repository.js';
import { InstanceFailures } from './instance-failures.js';
import { InstanceLauncher } from './instance-launcher.js';
import { InstanceLimits } from './instance-limits.js';
import type { Instance } from './instance.entity.js';
import { InstanceRepository } from './instance.repository.js';

/** Each holds a database connection while it waits for the runtime. */
const LOOKS_AT_ONCE = 4;

const isOver = ({ status }: Instance): boolean => status === 'failed' || status === 'stopping';

/** Compares an instance's row with its snapshot and its wrapper, and closes the gap. */
@Injectable()
export class InstanceReconciler {
  private readonly inTurn = pLimit(LOOKS_AT_ONCE);
  private readonly queued = new Set<number>();

  constructor(
    private readonly database: Database,
    private readonly instances: InstanceRepository,
    private readonly snapshots: SnapshotRepository,
    private readonly limits: InstanceLimits,
    private readonly launcher: InstanceLauncher,
    private readonly failures: InstanceFailures,
    private readonly runtime: Runtime,
    private readonly notifications: Notifications,
    private readonly background: Background,
    private readonly clock: Clock,
  ) {}

  /** From now on, reconciles whatever changes. */
  follow(): void {
    const run = (work: () => Promise<void>) => this.background.run('reconciling', work);
    this.notifications.onAny((topic) => run(() => this.onChange(topic)));
    this.notifications.onReconnect(() => run(() => this.reconcileAll()));
    this.runtime.follow({
      changed: (id) => this.reconcileSoon(id),
      crashed: (id, cause) => run(() => this.onCrash(id, cause)),
    });
  }

  /** One instance that cannot be reconciled does not hold up the others. */
  async reconcileAll(): Promise<void> {
    const errors: unknown[] = [];
    for (const { id } of await this.instances.withStatus(...INSTANCE_STATUSES)) {
      await this.reconcile(id).catch((error) => errors.push(error));
    }
    if (errors.length > 0) throw errors[0];
  }

  /** In the background. A burst of calls makes few looks, and leaves the database's pool free. */
  reconcileSoon(id: number): void {
    if (this.queued.has(id)) return;
    this.queued.add(id);
    this.background.run('reconciling', (closing) =>
      this.inTurn(async () => {
        this.queued.delete(id);
        if (!closing.aborted) await this.reconcile(id);
      }),
    );
  }

  /** Each step holds the row's lock, so replicas take turns and start one wrapper between them. */
  reconcile(id: number): Promise<void> {
    return this.database.asPlatform(() => this.takeSteps(id));
  }

  private async takeSteps(id: number): Promise<void> {
    try {
      await this.launcher.followSnapshot(id);
      if ((await this.converge(id)) !== 'ended') return;
      await this.clearEnded(id);
      await this.converge(id);
    } catch (error) {
      if (error instanceof UnavailableError) await this.explainDelay(id, error.message);
      throw error;
    }
  }

  private explainDelay(id: number, reason: string): Promise<void> {
    return this.database.transaction(async () => {
      const instance = await this.instances.lock(id);
      if (!instance || isOver(instance) || instance.status === 'running') return;
      await this.failures.noteObstacle(instance, reason);
    });
  }

  private converge(id: number): Promise<'ended' | void> {
    return this.database.transaction(async () => {
      const instance = await this.instances.lock(id);
      if (!instance) return;
      if (isOver(instance)) return this.tearDown(instance);
      const state = await this.runtime.stateOf(instance.slug);
      switch (state.kind) {
        case 'ended':
          return 'ended';
        case 'absent':
          return this.launcher.launch(instance);
        case 'blocked':
          return state.isHopeless
            ? this.failures.fail(instance, 'STARTUP_FAILED', state.reason)
            : this.failures.noteObstacle(instance, state.reason);
        default:
          return this.failures.noteObstacle(instance, null);
      }
    });
  }

  /** Whichever replica removes the ended wrapper records it, so it counts once. */
  private clearEnded(id: number): Promise<void> {
    return this.database.transaction(async () => {
      await this.limits.lock();
      const instance = await this.instances.lock(id);
      if (!instance || isOver(instance)) return;
      const state = await this.runtime.stateOf(instance.slug);
      if (state.kind !== 'ended') return;
      if (state.isOutOfMemory) await this.failures.noteOutOfMemory(instance);
      else await this.failures.noteCrash(instance, state.cause);
      await this.runtime.remove(instance.slug);
    });
  }

  private async onChange(topic: Topic): Promise<void> {
    const [kind, id] = topic.split(':');
    if (kind === 'instance') this.reconcileSoon(Number(id));
    if (kind !== 'snapshot') return;
    for (const waiting of await this.instances.waitingFor(Number(id))) {
      this.reconcileSoon(waiting.id);
    }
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
      if (instance && !isOver(instance)) await this.failures.noteCrash(instance, cause);
    });
    await this.reconcile(id);
  }
}
