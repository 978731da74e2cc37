import type { CheckDto, ChecksDto, HealthDto, ReadinessDto } from '@graph-olap/contracts';
import { messageOf, VERSION } from '@graph-olap/domain';
import { withoutSecrets } from '@graph-olap/service-kit';
import { ObjectStore } from '@graph-olap/storage';
import { Warehouse } from '@graph-olap/warehouse';
import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { WorkerRegistry } from '../export-jobs/worker-registry.js';
import { Runtime } from '../runtime/runtime.js';
import { SchemaCacheClient } from '../schema/schema-cache-client.js';

const PROBE_TIMEOUT_MS = 4000;

async function check(probe: () => Promise<unknown>): Promise<CheckDto> {
  const started = performance.now();
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise((_resolve, reject) => {
    timer = setTimeout(reject, PROBE_TIMEOUT_MS, new Error('No answer in time.'));
  });
  const error = await Promise.race([probe(), timeout]).then(
    () => null,
    (failure) => withoutSecrets(messageOf(failure)),
  );
  clearTimeout(timer);
  const healthy = error === null;
  const latency_ms = Math.round(performance.now() - started);
  return { healthy, status: healthy ? 'connected' : 'unreachable', latency_ms, error };
}

@Injectable()
export class HealthService {
  private hasStarted = false;
  private hasBeenWhole = false;

  constructor(
    private readonly database: Database,
    private readonly warehouse: Warehouse,
    private readonly store: ObjectStore,
    private readonly workers: WorkerRegistry,
    private readonly schemaCache: SchemaCacheClient,
    private readonly runtime: Runtime,
  ) {}

  markStarted(): void {
    this.hasStarted = true;
  }

  async health(): Promise<HealthDto> {
    const [postgres, warehouse, object_store, export_worker, schema_cache, runtime] =
      await Promise.all([
        this.checkDatabase(),
        check(() => this.warehouse.ping()),
        check(() => this.store.ping()),
        check(() => this.workers.requireOne()),
        check(() => this.schemaCache.ping()),
        check(() => this.runtime.ping()),
      ]);
    const checks: ChecksDto = {
      postgres,
      warehouse,
      object_store,
      export_worker,
      schema_cache,
      runtime,
    };
    const isHealthy = Object.values(checks).every(({ healthy }) => healthy);
    return { status: isHealthy ? 'healthy' : 'degraded', version: VERSION, checks };
  }

  /**
   * Waits once for every other part. After that only the database counts, since a replica that
   * has lost a worker still serves its running instances.
   */
  async readiness(): Promise<ReadinessDto> {
    const checks = this.hasBeenWhole
      ? { postgres: await this.checkDatabase() }
      : (await this.health()).checks;
    const waiting_for = Object.entries(checks).flatMap(([name, part]) =>
      part.healthy ? [] : name,
    );
    if (!this.hasStarted) waiting_for.push('start');
    const isReady = waiting_for.length === 0;
    this.hasBeenWhole ||= isReady;
    return {
      status: isReady ? 'ready' : 'not_ready',
      database: checks.postgres.healthy ? 'connected' : 'disconnected',
      version: VERSION,
      waiting_for,
    };
  }

  private checkDatabase(): Promise<CheckDto> {
    return check(() => this.database.rows('SELECT 1'));
  }
}
