import assert from 'node:assert/strict';
import type { ChildProcess } from 'node:child_process';
import { randomInt } from 'node:crypto';
import http from 'node:http';
import { stopChild } from '@graph-olap/processes';
import { wholeNumber } from './algorithms/options.js';
import type { Flags } from './algorithms/options.js';
import { GENERATED_MAPPING, generateGraph } from './generated-graph.js';
import { figure, median, repeat, runs, target } from './report.js';
import { reportRequestCpu } from './soak/usage-report.js';
import { watch } from './soak/usage.js';
import { forkPeer, withFolder, withStack } from './with-stack.js';

const LOOKUP = 'MATCH (n:N {id: $id}) RETURN n.score';
const LOOKUPS = { perRound: 200, rounds: 10 };
/** Lookups made before each timing. V8 is still compiling the services' code at the first. */
const EARLIER_LOOKUPS = [3000, 12_000];
const MANY_ROWS = 'MATCH (n:N) WHERE n.id < $count RETURN n.id, n.score';
const ROWS = { count: 100_000, warmUpRounds: 2, rounds: 41 };

/** One query, to run once with each set of parameters. */
export interface Batch {
  query: string;
  parameters: Record<string, number>[];
}

export interface Timed {
  ms: number;
  json: string;
}

type Side = (batch: Batch) => Promise<Timed[]>;
type Sides = Record<'ours' | 'bare', Side>;

/** The clock stops at the answer's last byte. */
function timePost(url: URL, agent: http.Agent, body: string): Promise<Timed> {
  const headers = { 'content-type': 'application/json', 'x-username': 'alice' };
  return new Promise((resolve, reject) => {
    const started = performance.now();
    const request = http.request(url, { method: 'POST', agent, headers }, (response) => {
      const chunks: Buffer[] = [];
      response.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
      response.on('end', () => {
        const ms = performance.now() - started;
        const json = Buffer.concat(chunks).toString();
        if (response.statusCode === 200) resolve({ ms, json });
        else reject(new Error(`The query got ${response.statusCode}: ${json}`));
      });
    });
    request.on('error', reject).end(body);
  });
}

function throughGateway(instanceUrl: string, agent: http.Agent): Side {
  const url = new URL(`${instanceUrl}/query`);
  return async ({ query, parameters: sets }) => {
    const answers = [];
    for (const parameters of sets) {
      answers.push(await timePost(url, agent, JSON.stringify({ query, parameters })));
    }
    return answers;
  };
}

function inPeer(peer: ChildProcess): Side {
  return (batch) =>
    new Promise((resolve, reject) => {
      const fail = () => reject(new Error('The bare engine ended early.'));
      peer.once('close', fail).once('message', (answers) => {
        peer.off('close', fail);
        resolve(answers as Timed[]);
      });
      peer.send(batch);
    });
}

const inOrder = (rows: number[][]): number[][] => rows.toSorted(([a], [b]) => a - b);

/** Runs the batch on one side and then the other. Each answer must be the peer's, row for row. */
async function round(sides: Sides, batch: Batch, rowCount: number) {
  const bare = await sides.bare(batch);
  const ours = await sides.ours(batch);
  bare.forEach(({ json }, i) => {
    const expected: number[][] = JSON.parse(json).map(Object.values);
    assert.equal(expected.length, rowCount);
    assert.deepEqual(inOrder(JSON.parse(ours[i].json).rows), inOrder(expected));
  });
  return { bare: bare.map(({ ms }) => ms), ours: ours.map(({ ms }) => ms) };
}

function p99(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * 0.99) - 1];
}

function reportLookups(rounds: Record<keyof Sides, number[]>[], earlier: number): void {
  const report = (name: string, side: keyof Sides): number => {
    const times = rounds.flatMap((one) => one[side]);
    const remark = `median of ${times.length}, p99 ${p99(times).toFixed(2)} ms`;
    figure(name, median(times), 'ms', remark);
    return median(times);
  };
  const bare = report(`  a key lookup after ${earlier.toLocaleString('en')}, bare engine`, 'bare');
  target('    difference', report('  through the gateway', 'ours') - bare, 'ms', 2);
}

async function compareLookups(sides: Sides, nodes: number, home: string): Promise<void> {
  let made = 0;
  const lookUp = () => {
    made += LOOKUPS.perRound;
    const parameters = Array.from({ length: LOOKUPS.perRound }, () => ({ id: randomInt(nodes) }));
    return round(sides, { query: LOOKUP, parameters }, 1);
  };
  for (const earlier of EARLIER_LOOKUPS) {
    while (made < earlier) await lookUp();
    reportLookups(await repeat(LOOKUPS.rounds, lookUp), earlier);
  }

  if (process.platform !== 'linux') return;
  const span = await watch(home, () => repeat(LOOKUPS.rounds, lookUp));
  reportRequestCpu(span, LOOKUPS.rounds * LOOKUPS.perRound);
}

async function compareRows(sides: Sides, count: number): Promise<void> {
  const fetchRows = () => round(sides, { query: MANY_ROWS, parameters: [{ count }] }, count);
  await repeat(ROWS.warmUpRounds, fetchRows);
  const rounds = await repeat(ROWS.rounds, fetchRows);
  const times = (side: keyof Sides) => rounds.flatMap((one) => one[side]);
  const name = `  ${count.toLocaleString('en')} rows as JSON, bare engine`;
  const bare = runs(name, times('bare'), 'ms');
  target('    ratio', runs('  through the gateway', times('ours'), 'ms') / bare, 'x', 1.5);
}

async function measure(dataDir: string, scratch: string, edges: number): Promise<void> {
  const nodes = Math.ceil(edges / 10);
  await generateGraph(dataDir, nodes, edges);
  await withStack({ dataDir }, async (api, home) => {
    const { instance_url } = await api.build(GENERATED_MAPPING);
    const { child: peer } = await forkPeer('bare-queries', [dataDir, scratch]);
    const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
    try {
      const sides = { ours: throughGateway(instance_url, agent), bare: inPeer(peer) };
      console.log(`  ${edges.toLocaleString('en')} edges`);
      await compareLookups(sides, nodes, home);
      await compareRows(sides, Math.min(ROWS.count, nodes));
    } finally {
      agent.destroy();
      await stopChild(peer, 0);
    }
  });
}

export async function queries(flags: Flags): Promise<void> {
  const sizes = String(flags.edges).split(',');
  for (const edges of sizes.map((text) => wholeNumber('edges', text, 1000, 100_000_000))) {
    await withFolder((folder) => measure(folder.folder('data'), folder.folder('peer'), edges));
  }
}
