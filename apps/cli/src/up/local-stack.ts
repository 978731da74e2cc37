import { setTimeout } from 'node:timers/promises';
import { messageOf } from '@graph-olap/domain';
import { freePort, LOOPBACK, startPostgres } from '@graph-olap/local-postgres';
import { homeLayout } from '@graph-olap/processes';
import { forkService } from './fork-service.js';
import { prepareLog } from './home.js';
import { Supervisor } from './supervisor.js';
import type { Launch, Started } from './supervisor.js';

export interface StackPlan {
  port: number;
  home: string;
  /** Undefined if Trino is the warehouse. */
  dataDir?: string;
  databaseUrl?: string;
  internalApiKey: string;
}

const STOP_ORDER = [['export-worker', 'schema-cache'], ['control-plane'], ['database']];
const READY_WITHIN_MS = 120_000;

/** The database and the services of one home. The control plane starts the wrappers. */
export class LocalStack {
  readonly url: string;
  private readonly supervisors = new Map<string, Pick<Supervisor, 'restart' | 'stop'>>();
  private readonly stopping = new AbortController();

  constructor(private readonly plan: StackPlan) {
    this.url = `http://${LOOPBACK}:${plan.port}`;
  }

  /** Resolves once every service can work. Call `stop` afterwards, even if this throws. */
  async start(): Promise<void> {
    // Ports are chosen first, so that no service waits for another's address and each comes back
    // from a crash where the others expect it.
    const [cachePort, workerPort] = await this.internalPorts();
    const startControlPlane = async (): Promise<void> => {
      await this.startService('control-plane', this.plan.port, {
        GRAPH_OLAP_DATABASE_URL: this.plan.databaseUrl ?? (await this.startDatabase()),
        GRAPH_OLAP_PROXY_SECRET: process.env.GRAPH_OLAP_PROXY_SECRET,
        GRAPH_OLAP_SCHEMA_CACHE_URL: `http://${LOOPBACK}:${cachePort}`,
      });
    };
    await Promise.all([
      startControlPlane(),
      this.startService('schema-cache', cachePort),
      this.startService('export-worker', workerPort, { GRAPH_OLAP_CONTROL_PLANE_URL: this.url }),
    ]);
    await this.becomeReady();
  }

  async restart(service: string): Promise<void> {
    await this.supervisors.get(service)?.restart();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    for (const names of STOP_ORDER) {
      await Promise.all(names.map((name) => this.supervisors.get(name)?.stop()));
    }
  }

  private async internalPorts(): Promise<number[]> {
    const ports = new Set([this.plan.port]);
    while (ports.size < 3) ports.add(await freePort());
    return [...ports].slice(1);
  }

  private async startDatabase(): Promise<string> {
    const { home } = this.plan;
    let port: number | undefined;
    const { url } = await this.supervise('database', async () => {
      const logFile = prepareLog(home, 'postgres');
      const postgres = await startPostgres({ folder: homeLayout(home).database, logFile, port });
      port = Number(new URL(postgres.url).port);
      return postgres;
    });
    return url;
  }

  private async startService(name: string, port: number, own?: NodeJS.ProcessEnv): Promise<void> {
    const { home, dataDir, internalApiKey } = this.plan;
    const env = {
      ...process.env,
      // Only the control plane may reach the database, and no other service may pass for a user.
      GRAPH_OLAP_DATABASE_URL: undefined,
      GRAPH_OLAP_PROXY_SECRET: undefined,
      GRAPH_OLAP_API_KEY: undefined,
      GRAPH_OLAP_HOME: home,
      GRAPH_OLAP_DATA_DIR: dataDir,
      GRAPH_OLAP_PORT: String(port),
      GRAPH_OLAP_INTERNAL_API_KEY: internalApiKey,
      ...own,
    };
    await this.supervise(name, (cancelled) =>
      forkService(name, env, prepareLog(home, name), cancelled),
    );
  }

  private supervise<T extends Started>(name: string, launch: Launch<T>): Promise<T> {
    this.stopping.signal.throwIfAborted();
    const supervisor = new Supervisor(name, launch);
    this.supervisors.set(name, supervisor);
    return supervisor.start();
  }

  private async becomeReady(): Promise<void> {
    const { signal } = this.stopping;
    const deadline = Date.now() + READY_WITHIN_MS;
    for (;;) {
      const problem = await this.whyNotReady();
      if (!problem) return;
      if (Date.now() > deadline) {
        const { logs } = homeLayout(this.plan.home);
        throw new Error(`The stack did not become ready: ${problem}. See the logs in ${logs}.`);
      }
      await setTimeout(50, undefined, { signal });
    }
  }

  private async whyNotReady(): Promise<string | undefined> {
    try {
      const response = await fetch(`${this.url}/ready`, { signal: AbortSignal.timeout(10_000) });
      const answer = await response.text();
      return response.ok ? undefined : `/ready answers ${answer}`;
    } catch (error) {
      return messageOf(error);
    }
  }
}
