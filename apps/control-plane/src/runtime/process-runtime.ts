import { fork } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { WrapperType } from '@graph-olap/domain';
import {
  builtGraphPrefix,
  identify,
  inheritedSettings,
  isRunning,
  makePythonEnvironment,
  PYTHON_SETTING,
  PYTHON_WANTED,
  stopChild,
  whyNoFalkorDb,
} from '@graph-olap/processes';
import type { ProcessIdentity, ServiceMessage } from '@graph-olap/processes';
import { INHERITED_SETTING, Runtime } from './runtime.js';
import type { WrapperListener, WrapperSpec, WrapperState } from './runtime.js';
import { SpareWrappers } from './spare-wrappers.js';

export interface ProcessRuntimeOptions {
  program: string;
  instancesFolder: string;
  /** Where wrappers keep copies of the graphs that they have built. */
  builtGraphsFolder: string;
  /** Without it, wrappers download their snapshots through the control plane. */
  storeFolder: string | undefined;
  /** The interpreter from which the wrappers' Python environment is made. */
  python: string;
  /** Holds that environment, which they share. */
  pythonFolder: string;
  /** Holds redis-server and falkordb.so, in place of the packaged ones. */
  falkorDbFolder?: string;
  spareCount: number;
  spareLogsFolder: string;
}

const STOP_GRACE_MS = 10_000;

/**
 * Runs each wrapper as a child process, which ends when this one does. A note in the instance's
 * folder tells other replicas on the same home which process that is.
 */
export class ProcessRuntime extends Runtime {
  private readonly children = new Map<string, ChildProcess>();
  private readonly spares: SpareWrappers;
  private listener?: WrapperListener;

  constructor(private readonly options: ProcessRuntimeOptions) {
    super();
    this.spares = new SpareWrappers(options.spareCount, options.spareLogsFolder, (logFile) =>
      this.fork(logFile, { GRAPH_OLAP_INSTANCE_FROM: 'parent' }),
    );
  }

  async whyUnavailable(type: WrapperType): Promise<string | undefined> {
    return type === 'falkordb' ? whyNoFalkorDb(this.options.falkorDbFolder) : undefined;
  }

  async start(spec: WrapperSpec): Promise<void> {
    const folder = this.folderOf(spec.slug);
    await fs.mkdir(folder, { recursive: true });
    const logFile = join(folder, 'wrapper.log');
    const settings = this.instanceSettings(spec);
    // A spare has started Ladybug already.
    const spare = spec.wrapperType === 'ryugraph' ? this.spares.take(logFile, settings) : undefined;
    const child = spare ?? this.fork(logFile, settings);
    if (!spare) await once(child, 'spawn');
    this.watch(spec, child);
    this.spares.refillSoon();
    await fs.writeFile(this.noteOf(spec.slug), JSON.stringify(identify(Number(child.pid)) ?? null));
  }

  async stateOf(slug: string): Promise<WrapperState> {
    const isAlive = this.children.has(slug) || (await this.notedProcess(slug)) !== undefined;
    return { kind: isAlive ? 'alive' : 'absent' };
  }

  async remove(slug: string): Promise<void> {
    // Nothing it holds is wanted any more, so there is nothing to wait for.
    await this.stopOwn(slug, 0);
    const others = await this.notedProcess(slug);
    if (others) await kill(others);
    await fs.rm(this.folderOf(slug), { recursive: true, force: true, maxRetries: 5 });
  }

  async list(): Promise<string[]> {
    await fs.mkdir(this.options.instancesFolder, { recursive: true });
    return fs.readdir(this.options.instancesFolder);
  }

  override async forgetSnapshot(snapshotId: number): Promise<void> {
    const folder = this.options.builtGraphsFolder;
    const names = existsSync(folder) ? await fs.readdir(folder) : [];
    for (const name of names.filter((one) => one.startsWith(builtGraphPrefix(snapshotId)))) {
      await fs.rm(join(folder, name), { recursive: true, force: true });
    }
  }

  follow(listener: WrapperListener): void {
    this.listener = listener;
    this.spares.refill();
  }

  async ping(): Promise<void> {
    await fs.access(this.options.program);
    await fs.mkdir(this.options.instancesFolder, { recursive: true });
    await fs.access(this.options.instancesFolder, fs.constants.W_OK);
  }

  async close(): Promise<void> {
    await this.spares.close();
    await Promise.all([...this.children.keys()].map((slug) => this.stopOwn(slug, STOP_GRACE_MS)));
  }

  private watch({ slug, instanceId }: WrapperSpec, child: ChildProcess): void {
    this.children.set(slug, child);
    let reason: string | undefined;
    child.on('message', (message: ServiceMessage | typeof PYTHON_WANTED) => {
      if (message.type === 'failed') reason = message.reason;
      if (message.type === PYTHON_WANTED.type) void this.providePython(child);
    });
    child.once('exit', (code, signal) => {
      if (this.children.get(slug) !== child) return;
      this.children.delete(slug);
      this.listener?.crashed(
        instanceId,
        reason ?? (signal ? `signal ${signal}` : `exit code ${code}`),
      );
    });
  }

  /** Done here, since the settings of pip and of proxies can hold passwords. */
  private async providePython(child: ChildProcess): Promise<void> {
    const { python, program, pythonFolder } = this.options;
    const scriptsFolder = join(dirname(program), 'python');
    const outcome = await makePythonEnvironment({
      python,
      scriptsFolder,
      cacheFolder: pythonFolder,
    });
    // The wrapper may have ended meanwhile.
    child.send(outcome, () => {});
  }

  private async stopOwn(slug: string, graceMs: number): Promise<void> {
    const child = this.children.get(slug);
    this.children.delete(slug);
    if (child) await stopChild(child, graceMs);
  }

  private async notedProcess(slug: string): Promise<ProcessIdentity | undefined> {
    try {
      const noted = JSON.parse(await fs.readFile(this.noteOf(slug), 'utf8'));
      return isRunning(noted) ? noted : undefined;
    } catch {
      return undefined;
    }
  }

  private fork(logFile: string, settings: NodeJS.ProcessEnv): ChildProcess {
    const env = {
      ...inheritedSettings(PYTHON_SETTING, INHERITED_SETTING),
      GRAPH_OLAP_PORT: '0',
      GRAPH_OLAP_FALKORDB_DIR: this.options.falkorDbFolder,
      GRAPH_OLAP_BUILT_GRAPHS_DIR: this.options.builtGraphsFolder,
      GRAPH_OLAP_STORE_DIR: this.options.storeFolder,
      GRAPH_OLAP_PYTHON_MAKER: 'parent',
      ...settings,
    };
    const log = openSync(logFile, 'a');
    try {
      return fork(this.options.program, { env, execArgv: [], stdio: ['ignore', log, log, 'ipc'] });
    } finally {
      closeSync(log);
    }
  }

  private instanceSettings(spec: WrapperSpec): NodeJS.ProcessEnv {
    return {
      GRAPH_OLAP_CONTROL_PLANE_URL: spec.controlPlaneUrl,
      GRAPH_OLAP_WRAPPER_TYPE: spec.wrapperType,
      GRAPH_OLAP_INSTANCE_ID: String(spec.instanceId),
      GRAPH_OLAP_INSTANCE_TOKEN: spec.token,
      GRAPH_OLAP_INSTANCE_DIR: this.folderOf(spec.slug),
    };
  }

  private folderOf(slug: string): string {
    return join(this.options.instancesFolder, slug);
  }

  private noteOf(slug: string): string {
    return join(this.folderOf(slug), 'runner.json');
  }
}

/** Another replica's child sends us no exit event, so this looks until it has gone. */
async function kill(wrapper: ProcessIdentity): Promise<void> {
  try {
    process.kill(wrapper.pid, 'SIGKILL');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
  while (isRunning(wrapper)) await setTimeout(10);
}
