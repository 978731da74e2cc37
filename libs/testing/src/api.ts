/* eslint-disable @typescript-eslint/no-explicit-any -- tests and benchmarks read JSON freely */
import { eventually } from './eventually.js';

export interface Answer {
  status: number;
  headers: Headers;
  /** The body as sent, for numbers that `JSON.parse` would round. */
  text: string;
  body: any;
}

/** A small client for tests and benchmarks. Paths may also be whole URLs. */
export class Api {
  constructor(
    readonly url: string,
    private readonly headers: Record<string, string> = { 'x-username': 'alice' },
  ) {}

  as(username: string): Api {
    return new Api(this.url, { 'x-username': username });
  }

  with(headers: Record<string, string>): Api {
    return new Api(this.url, { ...this.headers, ...headers });
  }

  /** A body that is text is sent as it is. */
  async send(method: string, path: string, body?: unknown): Promise<Answer> {
    const response = await fetch(new URL(path, this.url), {
      method,
      headers: { 'content-type': 'application/json', ...this.headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const { status, headers } = response;
    const text = await response.text();
    const isJson = headers.get('content-type')?.includes('json');
    return { status, headers, text, body: isJson ? JSON.parse(text) : undefined };
  }

  /** The answer's data, out of its envelope if it has one. Throws on a failure. */
  async call(method: string, path: string, body?: unknown): Promise<any> {
    const answer = await this.send(method, path, body);
    if (answer.status >= 300) throw new Error(`${method} ${path}: ${answer.status} ${answer.text}`);
    return answer.body?.meta ? answer.body.data : answer.body;
  }

  get(path: string): Promise<any> {
    return this.call('GET', path);
  }

  post(path: string, body: unknown = {}): Promise<any> {
    return this.call('POST', path, body);
  }

  put(path: string, body: unknown): Promise<any> {
    return this.call('PUT', path, body);
  }

  delete(path: string, body?: unknown): Promise<any> {
    return this.call('DELETE', path, body);
  }

  /** The error of a request that is meant to fail, with its status. */
  async refusal(method: string, path: string, body?: unknown): Promise<any> {
    const answer = await this.send(method, path, body);
    return { status: answer.status, ...answer.body?.error };
  }

  /** Waits until a snapshot or an instance can be used or has failed. */
  async settled(kind: 'snapshots' | 'instances', id: number): Promise<any> {
    for (;;) {
      const resource = await this.get(`/api/${kind}/${id}?wait=25`);
      if (['ready', 'running', 'failed'].includes(resource.status)) return resource;
    }
  }

  /** Creates a mapping and an instance of it, and waits until that runs or has failed. */
  async build(mapping: object): Promise<any> {
    const { id: mapping_id } = await this.post('/api/mappings', { name: 'graph', ...mapping });
    const { id } = await this.post('/api/instances', { name: 'graph', mapping_id });
    return this.settled('instances', id);
  }

  async rows(instance: { instance_url: string }, query: string, parameters?: object): Promise<any> {
    return (await this.post(`${instance.instance_url}/query`, { query, parameters })).rows;
  }

  /** Runs an algorithm to its end, and returns the execution. */
  async algorithm(instance: { instance_url: string }, name: string, run: object): Promise<any> {
    let execution = await this.post(`${instance.instance_url}/algo/${name}`, run);
    await eventually(async () => {
      execution = await this.get(`${instance.instance_url}/algo/status/${execution.execution_id}`);
      if (execution.status === 'running') throw new Error(`${name} is still running.`);
    });
    return execution;
  }
}
