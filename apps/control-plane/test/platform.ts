import { startPostgres } from '@graph-olap/local-postgres';
import { Environment } from '@graph-olap/service-kit';
import { Api, forkService, programPath, TemporaryFolder } from '@graph-olap/testing';
import { Background } from '../src/background.js';
import { Clock } from '../src/clock.js';
import { Database } from '../src/database/database.js';
import { JobRunner } from '../src/housekeeping/job-runner.js';
import { Runtime } from '../src/runtime/runtime.js';
import { startControlPlane } from '../src/start-control-plane.js';

export const SERVICE_KEY = 'a key for tests';

export const PEOPLE = {
  name: 'people',
  node_definitions: [{ label: 'Person', sql: 'SELECT id, name FROM people' }],
  edge_definitions: [
    { type: 'KNOWS', from_node: 'Person', to_node: 'Person', sql: 'SELECT * FROM knows' },
  ],
};

/** Stands still until it is moved. */
export class ManualClock extends Clock {
  private milliseconds = Date.parse('2030-01-01T00:00:00Z');

  override now() {
    return new Date(this.milliseconds).toISOString();
  }

  advance(seconds) {
    this.milliseconds += seconds * 1000;
  }
}

/** Notes which wrappers are wanted and starts none, for tests of many instances or none. */
export class PaperRuntime extends Runtime {
  readonly wrappers = new Map();
  readonly starts = [];
  crashListener;

  async whyUnavailable() {}

  async start(spec) {
    this.wrappers.set(spec.slug, spec);
    this.starts.push(spec.instanceId);
  }

  async stateOf(slug) {
    return { kind: this.wrappers.has(slug) ? 'alive' : 'absent' };
  }

  async remove(slug) {
    this.wrappers.delete(slug);
  }

  async list() {
    return [...this.wrappers.keys()];
  }

  follow(listener) {
    this.crashListener ??= listener.crashed;
  }

  async ping() {}

  async close() {}

  specOf(id) {
    return [...this.wrappers.values()].find(({ instanceId }) => instanceId === id);
  }
}

/**
 * A control plane in this process, on a real PostgreSQL and DuckDB, with a clock that the test
 * moves and a scheduler that it ticks. Other services are real processes, started on request.
 */
export class Platform {
  readonly folder = new TemporaryFolder();
  readonly clock = new ManualClock();
  readonly replicas = [];
  private readonly services = [];
  postgres;
  settings;
  runtime;
  schemaCache;
  alice;
  bob;
  admin;
  ops;

  async start({ realWrappers = false, schemaCache = false, worker = false, settings = {} } = {}) {
    this.folder.write('data/people.csv', 'id,name\n1,Ada\n2,Bo\n3,Cy\n');
    this.folder.write('data/knows.csv', 'a,b,since\n1,2,2001\n2,3,2002\n');
    this.postgres = await startPostgres({ folder: this.folder.folder('database') });
    this.runtime = realWrappers ? undefined : new PaperRuntime();
    this.settings = {
      GRAPH_OLAP_PORT: '0',
      GRAPH_OLAP_HOME: this.folder.folder('home'),
      GRAPH_OLAP_DATA_DIR: this.folder.folder('data'),
      GRAPH_OLAP_INTERNAL_API_KEY: SERVICE_KEY,
      GRAPH_OLAP_DATABASE_URL: this.postgres.url,
      GRAPH_OLAP_WRAPPER_PROGRAM: programPath('graph-wrapper'),
      ...settings,
    };
    if (schemaCache) this.schemaCache = await this.startService('schema-cache');
    // Without a schema cache its address is one that is never called.
    this.settings.GRAPH_OLAP_SCHEMA_CACHE_URL = this.schemaCache?.url ?? 'none:';

    this.alice = await this.addReplica();
    [this.bob, this.admin, this.ops] = ['bob', 'admin', 'ops'].map((name) => this.alice.as(name));
    const admin = { username: 'admin', email: 'admin@example.com', display_name: 'Admin' };
    await this.ops.post('/api/users', { ...admin, role: 'admin' });
    if (worker) await this.startWorker();
  }

  /** Creates a tenant with one user, and gives that user's client. */
  async addTenant(name, username, { role = 'admin', ...settings } = {}) {
    await this.ops.post('/api/tenants', { name, ...settings });
    const user = { username, email: `${username}@example.com`, display_name: username };
    await this.ops.post('/api/users', { ...user, role, tenant: name });
    return this.alice.as(username);
  }

  async addReplica(settings = {}) {
    const overrides = { clock: this.clock, runtime: this.runtime, schedule: false };
    const environment = new Environment({ ...this.settings, ...settings });
    const replica = await startControlPlane(environment, overrides);
    this.replicas.push(replica);
    return new Api(replica.url);
  }

  async startService(name, settings = {}) {
    const service = await forkService(name, { ...this.settings, ...settings });
    this.services.push(service);
    return service;
  }

  startWorker(settings = {}) {
    const controlPlane = { GRAPH_OLAP_CONTROL_PLANE_URL: this.alice.url };
    return this.startService('export-worker', { ...controlPlane, ...settings });
  }

  get service() {
    return new Api(this.alice.url, { 'x-internal-api-key': SERVICE_KEY });
  }

  part(type) {
    return this.replicas[0].app.get(type);
  }

  sql(text, parameters = []) {
    const database = this.part(Database);
    return database.asPlatform(() => database.rows(text, parameters));
  }

  runJob(name) {
    return this.part(JobRunner).run(name);
  }

  idle() {
    return this.part(Background).idle();
  }

  async claim(limit = 100, worker_id = 'test') {
    const request = { worker_id, limit, wait_seconds: 0 };
    return (await this.service.post('/api/internal/export-jobs/claim', request)).jobs;
  }

  report(job, step, body = {}) {
    const path = `/api/internal/export-jobs/${job.id}/${step}`;
    return this.service.send('POST', path, { lease: job.lease, ...body });
  }

  /** Completes a job as a worker would, with a file of no real content. */
  complete(job, row_count = 3) {
    const key = `${job.destination}part-0.parquet`;
    this.folder.write(`home/store/${key}`, 'rows');
    return this.report(job, 'complete', {
      columns: job.columns.map(({ name, type }) => ({ name, type: { kind: type } })),
      files: [{ key, row_count, size_bytes: 4, sha256: '0'.repeat(64) }],
    });
  }

  async readySnapshot(api = this.alice, request = {}) {
    const { id: mapping_id } = await api.post('/api/mappings', PEOPLE);
    const { id } = await api.post('/api/snapshots', { name: 'people', mapping_id, ...request });
    for (const job of await this.claim()) await this.complete(job);
    return api.get(`/api/snapshots/${id}`);
  }

  /** Empties the platform between tests. Users stay. */
  async reset() {
    await this.idle();
    for (const table of [
      'instances',
      'snapshots',
      'mappings',
      'results',
      'config',
      'audit_records',
    ]) {
      await this.sql(`DELETE FROM ${table}`);
    }
    await this.runJob('reconciliation');
  }

  async stop() {
    await Promise.all(this.services.map((service) => service.stop()));
    for (const replica of this.replicas) await replica.close();
    await this.postgres?.stop();
    this.folder.remove();
  }
}

export function usePlatform(options = {}) {
  const platform = new Platform();
  beforeAll(() => platform.start(options));
  afterAll(() => platform.stop());
  return platform;
}

export const names = (items) => items.map(({ name }) => name);
