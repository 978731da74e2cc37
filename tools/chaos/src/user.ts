import { setTimeout } from 'node:timers/promises';
import { messageOf } from '@graph-olap/domain';
import type { Answer } from '@graph-olap/testing';
import { persist } from './client.js';
import type { Client } from './client.js';
import { pathOf } from './ledger.js';
import type { Entry, Graph, Ledger } from './ledger.js';
import type { Random } from './random.js';
import { definitionsBelow, EDGE_TOTALS, edgeTotalsBelow, NODES, WEIGHTS } from './source.js';

const PAUSE_WHEN_REFUSED_MS = 500;
const WRITTEN = 'MATCH (n:N) RETURN count(n.part), CAST(sum(n.part * n.id) AS INT64)';

/** Does the main job over and over, and keeps the last graph to see that it stays right. */
export class User {
  private kept?: Graph;
  private rounds = 0;

  constructor(
    private readonly client: Client,
    private readonly ledger: Ledger,
    private readonly random: Random,
  ) {}

  async work(until: AbortSignal): Promise<void> {
    while (!until.aborted) {
      await this.round().catch((error) => this.ledger.violation(messageOf(error)));
    }
  }

  async checkKept(): Promise<void> {
    if (this.kept) await this.check(this.kept);
  }

  private async round(): Promise<void> {
    const name = `${this.client.username}-${++this.rounds}`;
    const weightsBelow = this.random.between(WEIGHTS / 2, WEIGHTS);
    await this.client.send('GET', '/api/schema/catalogs');
    const request = { name, ...definitionsBelow(weightsBelow) };
    const created = this.accepted(await this.client.send('POST', '/api/mappings', request));
    if (!created) return;
    const mapping = this.ledger.add('mappings', created.id, this.client.username, name);

    // Two at once, on different control planes, press on the limits.
    const tries = this.random.between(0, 3) === 0 ? ['a', 'b'] : ['a'];
    const started = await Promise.all(
      tries.map((letter) => this.start(name + letter, mapping, weightsBelow)),
    );
    const [graph, ...spare] = started.filter((graph) => graph !== undefined);
    for (const extra of spare) await this.client.delete(extra);
    const isDone = graph && (await this.analyse(graph));
    await this.checkKept();
    const unwanted = isDone ? this.kept : graph;
    if (isDone) this.kept = graph;
    if (unwanted) await this.client.delete(unwanted);
    if (!graph) await setTimeout(PAUSE_WHEN_REFUSED_MS);
  }

  private accepted({ status, body }: Answer): Answer['body'] {
    if (status < 300) return body.data;
    this.ledger.count(`creations refused with ${body.error.code}`);
    return undefined;
  }

  private async start(name: string, mapping: Entry, weightsBelow: number) {
    const request = { name, mapping_id: mapping.id };
    const created = this.accepted(await this.client.send('POST', '/api/instances', request));
    if (!created) return undefined;
    const { owner } = mapping;
    const graph: Graph = Object.assign(this.ledger.add('instances', created.id, owner, name), {
      path: '',
      snapshot: this.ledger.add('snapshots', created.snapshot_id, owner, name),
      mapping,
      weightsBelow,
      isSettled: false,
    });
    this.ledger.graphs.push(graph);
    return graph;
  }

  /** Whether the job came to its end, rather than to a failure or a deletion. */
  private async analyse(graph: Graph): Promise<boolean> {
    const name = `${graph.name} renamed`;
    const renamed = await this.client.send('PUT', pathOf(graph), { name });
    if (renamed.status === 200) graph.name = name;
    if (!(await this.check(graph))) return false;
    if (!(await this.whileAlive(graph, 'Writing components', () => this.write(graph))))
      return false;
    graph.written = {};
    if (!(await this.check(graph))) return false;
    this.ledger.count('main jobs done');
    return true;
  }

  private async write({ path }: Graph): Promise<true> {
    let answer = await this.client.once('POST', `${path}/algo/wcc`, { result_property: 'part' });
    const status = `${path}/algo/status/${answer.body.execution_id}`;
    if (answer.status < 300) {
      answer = await persist(`GET ${status}`, async () => {
        const latest = await this.client.once('GET', status).catch(() => answer);
        return latest !== answer && latest.body.status === 'running' ? undefined : latest;
      });
    }
    if (answer.body.status !== 'completed') throw new Error(answer.text);
    return true;
  }

  private async check(graph: Graph): Promise<boolean> {
    const totals = await this.ask(graph, EDGE_TOTALS);
    if (!totals) return false;
    this.compare(graph, 'its edges', totals.join(), edgeTotalsBelow(graph.weightsBelow).join());
    if (!graph.written) return true;
    const written = await this.ask(graph, WRITTEN);
    if (!written) return false;
    graph.written.firstReading ??= [NODES, written[1]].join();
    this.compare(graph, 'its written results', written.join(), graph.written.firstReading);
    this.ledger.count('readings of written results');
    return true;
  }

  private compare(graph: Graph, what: string, seen: string, expected: string): void {
    if (seen === expected) return;
    this.ledger.violation(`${pathOf(graph)} gave ${seen} for ${what}, not ${expected}`);
  }

  private ask(graph: Graph, query: string): Promise<unknown[] | false> {
    return this.whileAlive(graph, query, async () => {
      const { status, body, text } = await this.client.once('POST', `${graph.path}/query`, {
        query,
      });
      if (status !== 200) throw new Error(text);
      return body.rows[0];
    });
  }

  /** Tries `work` whenever the instance runs. False if it has failed or was deleted. */
  private whileAlive<T>(graph: Graph, what: string, work: () => Promise<T>): Promise<T | false> {
    return persist(`${what} on ${pathOf(graph)}`, async () => {
      const { status, body } = await this.client.once('GET', `${pathOf(graph)}?wait=5`);
      if (graph.state !== 'present') return false;
      if (status === 404) {
        this.ledger.violation(`${pathOf(graph)} was acknowledged, and is gone`);
        return false;
      }
      if (body.data.status === 'failed') return this.noteFailure(graph, body.data);
      if (body.data.status !== 'running') throw new Error(`It is ${body.data.status}.`);
      graph.isSettled = true;
      graph.path = new URL(body.data.instance_url).pathname;
      return work();
    });
  }

  /** A start may fail, with its reason. One that ran is given up only after repeated crashes. */
  private noteFailure(graph: Graph, failure: { error_code: string; error_message: string }): false {
    const { error_code, error_message } = failure;
    if (graph.isSettled && error_code !== 'UNEXPECTED_TERMINATION') {
      this.ledger.violation(`${pathOf(graph)} ran, and was then lost: ${error_message}`);
    }
    this.ledger.count(`instances that failed with ${error_code}`);
    if (this.kept === graph) this.kept = undefined;
    return false;
  }
}
