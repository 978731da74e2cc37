import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { SERVICE_KEY_HEADER } from '@graph-olap/contracts';
import type { ClaimedJob } from '@graph-olap/contracts';
import { ServiceClient } from '@graph-olap/service-kit';
import { Api, forkService } from '@graph-olap/testing';
import type { ForkedService } from '@graph-olap/testing';
import pg from 'pg';
import type { Contestant, Observer, Workers } from './contestant.js';
import { ADD_FINISHED, ADD_PENDING, EXPORTED, JOBS_A_SNAPSHOT } from './job-rows.js';

const PATH = '/api/internal/export-jobs';
const TENANTS = ['north', 'south', 'east', 'west'];

async function addTenantWithMapping(api: Api, tenant: string): Promise<void> {
  const user = { username: tenant, email: `${tenant}@example.com`, display_name: tenant };
  await api.as('ops').post('/api/tenants', { name: tenant });
  await api.as('ops').post('/api/users', { ...user, role: 'analyst', tenant });
  const node_definitions = Array.from({ length: JOBS_A_SNAPSHOT }, (_, i) => {
    return { label: `N${i + 1}`, sql: 'SELECT 1 AS id' };
  });
  await api.as(tenant).post('/api/mappings', { name: 'graph', node_definitions });
}

/** A real control plane, whose workers make an export worker's calls and export nothing. */
export class ExportQueue implements Contestant {
  private constructor(
    readonly name: string,
    private readonly controlPlane: ForkedService,
    private readonly service: ServiceClient,
    private readonly client: pg.Client,
  ) {}

  static async open(name: string, databaseUrl: string, home: string): Promise<ExportQueue> {
    const key = randomUUID();
    const controlPlane = await forkService('control-plane', {
      GRAPH_OLAP_HOME: home,
      GRAPH_OLAP_DATA_DIR: `${home}/data`,
      GRAPH_OLAP_DATABASE_URL: databaseUrl,
      GRAPH_OLAP_INTERNAL_API_KEY: key,
      GRAPH_OLAP_SCHEMA_CACHE_URL: 'none:',
    });
    for (const tenant of TENANTS) await addTenantWithMapping(new Api(controlPlane.url), tenant);
    const credentials = { [SERVICE_KEY_HEADER]: key };
    const service = new ServiceClient('control plane', controlPlane.url, credentials);
    const client = new pg.Client(databaseUrl);
    await client.connect();
    return new ExportQueue(name, controlPlane, service, client);
  }

  async addFinished(jobs: number): Promise<void> {
    // Skips checking the foreign keys, which would take most of the time.
    await this.client.query('SET session_replication_role = replica');
    await this.client.query(ADD_FINISHED, [jobs]);
    await this.client.query('RESET session_replication_role');
    await this.client.query('VACUUM ANALYZE');
    // Or writing these rows out would slow whichever queue is measured next.
    await this.client.query('CHECKPOINT');
  }

  async startWorkers(count: number, observer: Observer): Promise<Workers> {
    const stopping = new AbortController();
    const { signal } = stopping;
    setMaxListeners(0, signal);
    const workers = Array.from({ length: count }, () => this.work(observer, signal));
    const ended = Promise.all(workers).catch((error) => {
      if (error !== signal.reason) throw error;
    });
    const stop = async (): Promise<void> => {
      stopping.abort();
      await ended;
    };
    return { ended, stop };
  }

  async enqueue(jobs: number): Promise<void> {
    await this.client.query(ADD_PENDING, [jobs]);
  }

  async checkDrained(): Promise<void> {
    const { rows } = await this.client.query(
      `SELECT id, status FROM export_jobs WHERE status = 'pending' OR status = 'claimed'
       UNION ALL SELECT id, status FROM snapshots WHERE status <> 'ready'`,
    );
    assert.deepEqual(rows, []);
  }

  async close(): Promise<void> {
    await this.client.end();
    await this.controlPlane.stop();
  }

  private async work(observer: Observer, signal: AbortSignal): Promise<void> {
    const claim = { body: { worker_id: randomUUID(), limit: 1, wait_seconds: 20 }, signal };
    for (;;) {
      const answer = await this.service.call<{ jobs: ClaimedJob[] }>(
        'POST',
        `${PATH}/claim`,
        claim,
      );
      for (const { id, lease } of answer.jobs) {
        observer.began(String(id));
        await this.service.call('POST', `${PATH}/${id}/complete`, { body: { lease, ...EXPORTED } });
        observer.finished();
      }
    }
  }
}
