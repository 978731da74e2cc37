import assert from 'node:assert/strict';
import { randomInt } from 'node:crypto';
import { createHistogram } from 'node:perf_hooks';
import type { RecordableHistogram } from 'node:perf_hooks';
import { messageOf } from '@graph-olap/domain';
import { LightClient } from '../light-client.js';
import type { KnownGraph } from './known-graph.js';

export interface Instance {
  id: number;
  instance_url: string;
  owner_username: string;
}

const PAGE_ROWS = 300;
const MAX_HOPS = 10;
const LOOKUP = 'MATCH (n:N {id: $id}) RETURN n.score';
const TWO_HOPS = 'MATCH (:N {id: $id})-[:E]->(:N)-[:E]->(c:N) RETURN count(c)';
const PAGE = `MATCH (n:N) WHERE n.id >= $id AND n.id < $id + ${PAGE_ROWS}
  RETURN n.id, n.score ORDER BY n.id`;

/** Of each 100 requests. */
const SHARES = {
  'key lookup': 55,
  'two-hop count': 20,
  '300 rows': 10,
  'GET of the instance': 14,
  'shortest_path algorithm': 1,
};
type Action = keyof typeof SHARES;
const ACTIONS = Object.keys(SHARES) as Action[];
const DRAWS = ACTIONS.flatMap((action) => Array<Action>(SHARES[action]).fill(action));

const anyOf = <T>(choices: T[]): T => choices[randomInt(choices.length)];

/** Closed-loop clients: each sends its next request once it has checked the last answer. */
export class Clients {
  /** In microseconds, of requests that were answered rightly. */
  readonly all = createHistogram();
  readonly byAction = new Map<Action, RecordableHistogram>(
    ACTIONS.map((action) => [action, createHistogram()]),
  );
  errors = 0;
  readonly firstErrors: string[] = [];

  private readonly http = new LightClient();
  /** An instance runs one algorithm at a time, and would rightly refuse a second. */
  private readonly locked = new Set<Instance>();

  constructor(
    private readonly apiUrl: string,
    private readonly instances: Instance[],
    private readonly graph: KnownGraph,
  ) {}

  async run(count: number, seconds: number): Promise<void> {
    const end = performance.now() + seconds * 1000;
    const client = async (): Promise<void> => {
      while (performance.now() < end) await this.request(anyOf(DRAWS), anyOf(this.instances));
    };
    await Promise.all(Array.from({ length: count }, client));
    this.http.close();
  }

  private async request(action: Action, instance: Instance): Promise<void> {
    if (action === 'shortest_path algorithm' && this.locked.has(instance)) return;
    const started = performance.now();
    try {
      await this.act(action, instance, randomInt(this.graph.scores.length - PAGE_ROWS));
      const microseconds = Math.ceil((performance.now() - started) * 1000);
      this.all.record(microseconds);
      this.byAction.get(action)?.record(microseconds);
    } catch (error) {
      if (this.errors++ < 5) this.firstErrors.push(`${action}: ${messageOf(error)}`);
    }
  }

  private async act(action: Action, instance: Instance, id: number): Promise<void> {
    const { scores } = this.graph;
    switch (action) {
      case 'key lookup':
        return this.query(instance, LOOKUP, id, [[scores[id]]]);
      case 'two-hop count':
        return this.query(instance, TWO_HOPS, id, [[this.graph.twoHopWalks(id)]]);
      case '300 rows': {
        const rows = scores.slice(id, id + PAGE_ROWS).map((score, i) => [id + i, score]);
        return this.query(instance, PAGE, id, rows);
      }
      case 'GET of the instance':
        return this.read(instance);
      case 'shortest_path algorithm':
        return this.shortestPath(instance, id, randomInt(scores.length));
    }
  }

  private async query(instance: Instance, query: string, id: number, expected: number[][]) {
    const body = { query, parameters: { id } };
    const url = `${instance.instance_url}/query`;
    const { rows } = await this.call<{ rows: unknown }>(instance, url, body);
    assert.deepEqual(rows, expected);
  }

  private async read(instance: Instance): Promise<void> {
    const url = `${this.apiUrl}/api/instances/${instance.id}`;
    const { data } = await this.call<{ data: { id: number; status: string } }>(instance, url);
    assert.deepEqual([data.id, data.status], [instance.id, 'running']);
  }

  private async shortestPath(instance: Instance, source: number, target: number): Promise<void> {
    type Execution = { status: string; result: { length: number } | null };
    const url = `${instance.instance_url}/algo/shortest_path?wait=25`;
    const body = { source_id: String(source), target_id: String(target), max_depth: MAX_HOPS };
    this.locked.add(instance);
    try {
      const { status, result } = await this.call<Execution>(instance, url, body);
      const hops = this.graph.fewestHops(source, target, MAX_HOPS);
      assert.deepEqual([status, result?.length], ['completed', hops]);
    } finally {
      this.locked.delete(instance);
    }
  }

  private call<Answer>(instance: Instance, url: string, body?: object): Promise<Answer> {
    return this.http.call(url, { 'x-username': instance.owner_username }, body);
  }
}
