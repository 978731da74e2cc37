import assert from 'node:assert/strict';
import type { Histogram } from 'node:perf_hooks';
import { setTimeout } from 'node:timers/promises';
import type { Api } from '@graph-olap/testing';
import { wholeNumber } from '../algorithms/options.js';
import { GENERATED_MAPPING, generateGraph } from '../generated-graph.js';
import { figure, target } from '../report.js';
import { withFolder, withStack } from '../with-stack.js';
import { Clients } from './clients.js';
import type { Instance } from './clients.js';
import { KnownGraph } from './known-graph.js';
import { reportGrowth, reportIdleCpu, reportMemory, reportRequestCpu } from './usage-report.js';
import type { Moment } from './usage-report.js';
import { readUsage, watch } from './usage.js';
import type { Reading } from './usage.js';

const [NODES, EDGES] = [10_000, 50_000];
const [USERS, INSTANCES_EACH, CLIENTS] = [4, 5, 50];
/** Memory is read this often under load, and every third reading is printed. */
const READINGS = 30;

/** Each instance loads a snapshot of its own. */
async function startInstances(api: Api): Promise<Instance[]> {
  const startFor = async (username: string): Promise<Instance[]> => {
    const instances = [];
    for (let i = 0; i < INSTANCES_EACH; i++) {
      const instance = await api.as(username).build({ ...GENERATED_MAPPING, name: `graph ${i}` });
      assert.equal(instance.status, 'running', instance.error_message);
      instances.push(instance);
    }
    return instances;
  };
  const usernames = Array.from({ length: USERS }, (_, i) => `analyst${i}`);
  return (await Promise.all(usernames.map(startFor))).flat();
}

async function readThroughout(home: string, seconds: number): Promise<Reading[]> {
  const started = performance.now();
  const readings = [];
  for (let i = 1; i <= READINGS; i++) {
    await setTimeout(Math.max(started + (seconds * 1000 * i) / READINGS - performance.now(), 0));
    readings.push(await readUsage(home));
  }
  return readings;
}

function reportRequests(clients: Clients, seconds: number): void {
  const line = (name: string, times: Histogram) => {
    const [p50, p99] = [50, 99].map((rank) => (times.percentile(rank) / 1000).toFixed(1));
    figure(name, times.count / seconds, '/s', `p50 ${p50} ms, p99 ${p99} ms`);
  };
  line(`${clients.all.count.toLocaleString('en')} right answers`, clients.all);
  for (const [action, times] of clients.byAction) line(`  ${action}`, times);
  target('errors and wrong answers', clients.errors, '', 0);
  for (const error of clients.firstErrors) console.log(`    ${error}`);
}

async function measure(api: Api, home: string, graph: KnownGraph, seconds: number): Promise<void> {
  // By default a minute, which holds one turn of each frequent scheduled job.
  const rest = () => watch(home, () => setTimeout(seconds * 100));
  const empty = await rest();
  const instances = await startInstances(api);
  // The collections that follow a start are not the cost of being idle.
  await rest();
  const idle = await rest();
  assert.equal(idle.to.wrapper.processes, instances.length);

  const clients = new Clients(api.url, instances, graph);
  const ownCpu = process.cpuUsage();
  let underLoad: Reading[] = [];
  const load = await watch(home, async () => {
    [underLoad] = await Promise.all([readThroughout(home, seconds), clients.run(CLIENTS, seconds)]);
  });
  const { user, system } = process.cpuUsage(ownCpu);
  const afterwards = await rest();

  const during = underLoad.map((reading, i): Moment => {
    return { name: `under load, at ${((seconds * (i + 1)) / READINGS).toFixed(0)} s`, reading };
  });
  const requests = clients.all.count + clients.errors;
  reportRequests(clients, load.seconds);
  reportMemory([
    { name: 'idle, no instance', reading: empty.to },
    { name: `idle, ${instances.length} instances`, reading: idle.to },
    ...during.filter((_, i) => i % 3 === 2),
    { name: 'idle afterwards', reading: afterwards.to },
  ]);
  reportGrowth(underLoad);
  reportRequestCpu(load, requests);
  figure('  the clients, on the same cores', (user + system) / 1000 / requests, 'ms');
  reportIdleCpu(idle, instances.length);
}

export async function soak(flags: { seconds?: string }): Promise<void> {
  if (process.platform !== 'linux') return console.log('  Needs /proc, which only Linux has.');
  const seconds = wholeNumber('seconds', flags.seconds ?? '600', 10, 7200);
  await withFolder(async ({ path: dataDir }) => {
    await generateGraph(dataDir, NODES, EDGES);
    const graph = await KnownGraph.read(dataDir);
    await withStack({ dataDir }, (api, home) => measure(api, home, graph, seconds));
  });
}
