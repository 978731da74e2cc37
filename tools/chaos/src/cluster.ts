import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { freePort, LOOPBACK, startPostgres } from '@graph-olap/local-postgres';
import type { LocalPostgres } from '@graph-olap/local-postgres';
import { homeLayout } from '@graph-olap/processes';
import type { HomeLayout } from '@graph-olap/processes';
import { Api, eventually } from '@graph-olap/testing';
import pg from 'pg';
import { Family } from './family.js';
import { Service } from './service.js';

export const PATIENCE_MS = 240_000;
export const LEASE_SECONDS = 2;
const WORKERS = 3;

/** A folder that the services reach by a link, so that it can be taken away in one step. */
export class LinkedFolder {
  constructor(
    private readonly link: string,
    readonly path: string,
  ) {
    fs.mkdirSync(path);
    fs.writeFileSync(`${path}.broken`, '');
    this.mend();
  }

  break(): void {
    this.pointAt(`${this.path}.broken`);
  }

  mend(): void {
    this.pointAt(this.path);
  }

  private pointAt(target: string): void {
    fs.symlinkSync(target, `${this.link}.next`);
    fs.renameSync(`${this.link}.next`, this.link);
  }
}

/** Two control planes, three workers, a schema cache and PostgreSQL, all in one folder. */
export class Cluster {
  readonly family = new Family();
  readonly services: Service[] = [];
  /** The control planes' addresses. */
  readonly urls: string[] = [];
  readonly home: HomeLayout;
  readonly store: LinkedFolder;
  readonly warehouse: LinkedFolder;
  private postgres?: LocalPostgres;
  private pool?: pg.Pool;

  constructor(private readonly folder: string) {
    this.home = homeLayout(join(folder, 'home'));
    fs.mkdirSync(this.home.logs, { recursive: true });
    this.store = new LinkedFolder(this.home.store, join(folder, 'store'));
    this.warehouse = new LinkedFolder(join(folder, 'data'), join(folder, 'warehouse'));
  }

  async start(): Promise<void> {
    const databaseUrl = await this.startDatabase();
    this.pool = new pg.Pool({ connectionString: databaseUrl, max: 3 }).on('error', () => {});
    const ports = new Set<number>();
    while (ports.size < 3) ports.add(await freePort());
    const [cachePort, ...apiPorts] = [...ports].map(String);
    const shared = {
      GRAPH_OLAP_HOME: join(this.folder, 'home'),
      GRAPH_OLAP_DATA_DIR: join(this.folder, 'data'),
      GRAPH_OLAP_INTERNAL_API_KEY: randomUUID(),
    };
    this.add('schema-cache', { ...shared, GRAPH_OLAP_PORT: cachePort });
    for (const port of apiPorts) {
      this.urls.push(`http://${LOOPBACK}:${port}`);
      this.add('control-plane', {
        ...shared,
        GRAPH_OLAP_PORT: port,
        GRAPH_OLAP_DATABASE_URL: databaseUrl,
        GRAPH_OLAP_SCHEMA_CACHE_URL: `http://${LOOPBACK}:${cachePort}`,
        GRAPH_OLAP_EXPORT_LEASE_SECONDS: String(LEASE_SECONDS),
      });
    }
    for (let worker = 0; worker < WORKERS; worker++) {
      const url = this.urls[worker % this.urls.length];
      this.add('export-worker', { ...shared, GRAPH_OLAP_CONTROL_PLANE_URL: url });
    }
    await this.whole();
  }

  /** Waits until every part answers. */
  whole(): Promise<void> {
    return eventually(async () => {
      const absent = this.services.find((service) => !service.process);
      if (absent) throw new Error(`The ${absent.program} does not start.`);
      for (const url of this.urls) await new Api(url).get('/health');
    }, PATIENCE_MS);
  }

  /** As the superuser, who sees every row. */
  async rows<Row extends object>(sql: string, parameters: unknown[] = []): Promise<Row[]> {
    if (!this.pool) throw new Error('The cluster has not started.');
    return (await this.pool.query<Row>(sql, parameters)).rows;
  }

  /** Brings a scheduled job's next turn forward, so that a run need not wait minutes for it. */
  async hurry(job: string): Promise<void> {
    await this.rows('UPDATE scheduled_jobs SET last_started_at = NULL WHERE name = $1', [job]);
  }

  async restartDatabase(signal: 'SIGINT' | 'SIGKILL'): Promise<void> {
    const [server] = this.family.running('bin/postgres');
    this.family.signal(server, signal);
    await this.postgres?.ended;
    await eventually(() => this.startDatabase(), PATIENCE_MS);
  }

  async stop(): Promise<void> {
    this.family.look();
    await Promise.all(this.services.map((service) => service.stop()));
    await this.pool?.end();
    await this.postgres?.stop();
  }

  private async startDatabase(): Promise<string> {
    const port = this.postgres && Number(new URL(this.postgres.url).port);
    const logFile = join(this.home.logs, 'postgres.log');
    this.postgres = await startPostgres({ folder: this.home.database, logFile, port });
    return this.postgres.url;
  }

  private add(program: string, settings: NodeJS.ProcessEnv): void {
    const logFile = join(this.home.logs, `${program}-${this.services.length}.log`);
    this.services.push(new Service(program, settings, logFile));
  }
}
