import { execFileSync, fork } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import {
  CALLER_NAME_HEADER,
  CALLER_ROLE_HEADER,
  INSTANCE_TOKEN_HEADER,
  PARQUET_MEDIA_TYPE,
} from '@graph-olap/contracts';
import type { RowRules } from '@graph-olap/domain';
import { stopChild } from '@graph-olap/processes';
import { eventually, TemporaryFolder } from '@graph-olap/testing';
import { FakeControlPlane, TOKEN } from './control-plane.js';
import { byEngine, engine } from './engine.js';
import { writeSnapshot } from './snapshot.js';
import type { TableSource } from './snapshot.js';

const PROGRAM = fileURLToPath(new URL('../../../dist/graph-wrapper/main.js', import.meta.url));

export const AS_CONTROL_PLANE = { [INSTANCE_TOKEN_HEADER]: TOKEN };

export function asUser(name: string, role = 'analyst'): Record<string, string> {
  const caller = { [CALLER_NAME_HEADER]: encodeURIComponent(name), [CALLER_ROLE_HEADER]: role };
  return { ...AS_CONTROL_PLANE, ...caller };
}

export interface Answer {
  status: number;
  text: string;
  body: any;
}

/** The built wrapper as a real process, with a snapshot and a control plane of its own. */
export class TestWrapper {
  readonly folder = new TemporaryFolder();
  readonly store = this.folder.folder('store [1]*/k=v');
  readonly instanceFolder = this.folder.folder('instance [7]?');
  readonly controlPlane = new FakeControlPlane();
  process!: ChildProcess;
  url = '';

  /** Loads the tables, and returns the wrapper's final report. */
  async load(tables: TableSource[], rules?: Partial<RowRules>, settings = {}) {
    await writeSnapshot(this.store, tables, rules);
    return this.start(settings);
  }

  async start(settings: Record<string, string> = {}) {
    const outcome = this.controlPlane.outcome();
    await this.spawn(settings);
    return outcome;
  }

  async spawn(settings: Record<string, string> = {}): Promise<void> {
    this.process = fork(PROGRAM, {
      execArgv: [],
      env: {
        GRAPH_OLAP_CONTROL_PLANE_URL: await this.controlPlane.listen(),
        GRAPH_OLAP_INSTANCE_ID: '7',
        GRAPH_OLAP_INSTANCE_TOKEN: TOKEN,
        GRAPH_OLAP_INSTANCE_DIR: this.instanceFolder,
        GRAPH_OLAP_STORE_DIR: this.store,
        GRAPH_OLAP_PORT: '0',
        GRAPH_OLAP_LOG_LEVEL: process.env.GRAPH_OLAP_LOG_LEVEL,
        TZ: 'Pacific/Chatham',
        LC_ALL: 'de_DE.UTF-8',
        ...engine.settings,
        ...settings,
      },
    });
    const [message] = await once(this.process, 'message');
    if (message.type !== 'listening') throw new Error(message.reason);
    this.url = message.url;
  }

  /** A string is sent as it is, which is how a test writes an integer past 2^53. */
  async call(
    method: string,
    path: string,
    body?: unknown,
    headers = asUser('zoë'),
    signal?: AbortSignal,
  ): Promise<Answer> {
    const payload = typeof body === 'string' ? body : JSON.stringify(body);
    const response = await fetch(this.url + path, { method, headers, body: payload, signal });
    const text = await response.text();
    return { status: response.status, text, body: JSON.parse(text) };
  }

  query(query: string, options: object = {}, signal?: AbortSignal): Promise<Answer> {
    return this.call('POST', '/query', { query, ...options }, undefined, signal);
  }

  async rows(query: string, parameters?: object): Promise<any[][]> {
    return JSON.parse(await this.rowsText(query, JSON.stringify(parameters ?? {})));
  }

  /** The rows as they were sent, digit for digit. */
  async rowsText(query: string, parameters = '{}'): Promise<string> {
    const request = `{"query":${JSON.stringify(query)},"parameters":${parameters}}`;
    const { status, text } = await this.call('POST', '/query', request);
    if (status !== 200) throw new Error(text);
    return text.slice(text.lastIndexOf('"rows":') + '"rows":'.length, -1);
  }

  /** Runs an algorithm to its end, however slow the machine, and returns the execution. */
  async complete(name: string, request: object): Promise<any> {
    const { status, text, body } = await this.call('POST', `/algo/${name}`, request);
    if (status >= 300) throw new Error(text);
    return eventually(async () => {
      const { body: execution } = await this.call('GET', `/algo/status/${body.execution_id}`);
      if (execution.status === 'running') throw new Error(`${name} is still running.`);
      return execution;
    });
  }

  /** The message with which a run is refused or, if it had started, fails. */
  async refusal(name: string, request: object): Promise<string> {
    return this.complete(name, request).then(
      (execution) => execution.error_message,
      (error) => JSON.parse(error.message).error.message,
    );
  }

  /** The rows of a run in mode stream. */
  async stream(name: string, request: object, page = ''): Promise<Answer> {
    const { execution_id } = await this.complete(name, { ...request, mode: 'stream' });
    return this.call('GET', `/algo/results/${execution_id}?${page}`);
  }

  /** Asks for the result as Parquet, and returns the path of the file. */
  parquet(query: string): Promise<string> {
    return this.parquetFrom('POST', '/query', JSON.stringify({ query }));
  }

  async parquetFrom(method: string, path: string, body?: string): Promise<string> {
    const headers = { ...asUser('zoë'), accept: PARQUET_MEDIA_TYPE };
    const response = await fetch(this.url + path, { method, headers, body });
    if (response.headers.get('content-type') !== PARQUET_MEDIA_TYPE) {
      throw new Error(await response.text());
    }
    return this.folder.write('result.parquet', Buffer.from(await response.arrayBuffer()));
  }

  /** The process that runs queries. */
  enginePid(): number {
    const childOf = (pid?: number) =>
      Number(execFileSync('pgrep', ['-P', String(pid)], { encoding: 'utf8' }));
    const child = childOf(this.process.pid);
    return byEngine({ ryugraph: () => child, falkordb: () => childOf(child) })();
  }

  async kill(): Promise<void> {
    const exited = once(this.process, 'exit');
    this.process.kill('SIGKILL');
    await exited;
  }

  async remove(): Promise<void> {
    if (this.process) await stopChild(this.process, 10_000);
    this.controlPlane.close();
    this.folder.remove();
  }
}
