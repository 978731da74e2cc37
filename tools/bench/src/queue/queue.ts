import { startPostgres } from '@graph-olap/local-postgres';
import type { TemporaryFolder } from '@graph-olap/testing';
import pg from 'pg';
import { wholeNumber } from '../algorithms/options.js';
import type { Flags } from '../algorithms/options.js';
import { figure, median, runs, target } from '../report.js';
import { withFolder } from '../with-stack.js';
import type { Contestant } from './contestant.js';
import { PARTS } from './cpu.js';
import { ExportQueue } from './export-queue.js';
import { GraphileQueue } from './graphile-queue.js';
import { runRound } from './round.js';
import type { Round } from './round.js';

/** "No slower", with room for the noise between two equal queues. */
const MAX_SLOWDOWN = 1.1;
/** Not none, so that both of our queues are planned from statistics. */
const SHORT_HISTORY = 1000;

function readPlan(flags: Flags) {
  const workers = (flags.workers ?? '1,4,16').split(',');
  return {
    workers: workers.map((count) => wholeNumber('workers', count, 1, 256)),
    jobs: wholeNumber('jobs', flags.jobs ?? '200', 10, 100_000),
    rounds: wholeNumber('rounds', flags.rounds ?? '6', 1, 100),
    finished: wholeNumber('finished', flags.finished ?? '1000000', 1, 10_000_000),
  };
}
type Plan = ReturnType<typeof readPlan>;

async function newDatabase(serverUrl: string, name: string): Promise<string> {
  const client = new pg.Client(serverUrl);
  await client.connect();
  await client.query(`CREATE DATABASE ${name}`);
  await client.end();
  return new URL(name, serverUrl).href;
}

function reportCpu(rounds: Round[], jobs: number): void {
  const readings = rounds.flatMap(({ cpuMs }) => cpuMs ?? []);
  if (readings.length === 0) return;
  const each = PARTS.map((part) => median(readings.map((reading) => reading[part])) / jobs);
  const split = PARTS.map((part, i) => `${part} ${each[i].toFixed(2)}`).join(', ');
  const total = each.reduce((sum, ms) => sum + ms);
  figure('    CPU a job', total, 'ms', split);
}

function reportQueue(name: string, rounds: Round[], jobs: number): { rate: number; delay: number } {
  const rates = rounds.map(({ jobsPerSecond }) => jobsPerSecond);
  const rate = runs(`  ${name}`, rates, '/s');
  reportCpu(rounds, jobs);
  const delays = rounds.flatMap(({ wakeUpsMs }) => wakeUpsMs).sort((a, b) => a - b);
  const p95 = delays[Math.ceil(delays.length * 0.95) - 1];
  figure('    wake-up', median(delays), 'ms', `median of ${delays.length}, p95 ${p95.toFixed(2)}`);
  return { rate, delay: median(delays) };
}

/** The queues take turns, so that a slow spell of the machine falls on all of them. */
async function compare(queues: Contestant[], workers: number, plan: Plan): Promise<void> {
  const rounds = queues.map((): Round[] => []);
  for (let round = 0; round < plan.rounds; round++) {
    const turns = [...queues.entries()];
    for (const [i, queue] of round % 2 === 0 ? turns : turns.reverse()) {
      rounds[i].push(await runRound(queue, workers, plan.jobs));
    }
  }
  console.log(`  ${workers} ${workers === 1 ? 'worker' : 'workers'}, ${plan.jobs} jobs a round`);
  const [peer, fresh, aged] = queues.map(({ name }, i) => reportQueue(name, rounds[i], plan.jobs));
  figure("  our time a job, over graphile-worker's", peer.rate / fresh.rate, 'x');
  figure('    wake-up', fresh.delay / peer.delay, 'x');
  target('  time a job, long history over short', fresh.rate / aged.rate, 'x', MAX_SLOWDOWN);
  target('    wake-up', aged.delay / fresh.delay, 'x', MAX_SLOWDOWN);
}

async function measure(serverUrl: string, folder: TemporaryFolder, plan: Plan): Promise<void> {
  const queues: Contestant[] = [];
  const addOurs = async (database: string, finished: number): Promise<void> => {
    folder.folder(`${database}/data`);
    const name = `ours, with ${finished.toLocaleString('en')} finished jobs`;
    const url = await newDatabase(serverUrl, database);
    const queue = await ExportQueue.open(name, url, folder.folder(database));
    queues.push(queue);
    await queue.addFinished(finished);
  };
  try {
    queues.push(await GraphileQueue.open(await newDatabase(serverUrl, 'graphile')));
    await addOurs('fresh', SHORT_HISTORY);
    await addOurs('aged', plan.finished);
    // Unmeasured, for the compiler and the pools of connections.
    for (const queue of queues) await runRound(queue, Math.max(...plan.workers), 4 * plan.jobs);
    for (const workers of plan.workers) await compare(queues, workers, plan);
  } finally {
    for (const queue of queues) await queue.close();
  }
}

export async function jobQueue(flags: Flags): Promise<void> {
  const plan = readPlan(flags);
  console.log("  graphile-worker's workers talk to PostgreSQL, and delete a job once it is done.");
  console.log(
    '  Ours make two HTTP calls a job. The control plane gives four tenants their turns,',
  );
  console.log('  leases and keeps each job, and publishes a snapshot after every fourth.');
  await withFolder(async (folder) => {
    const postgres = await startPostgres({ folder: folder.folder('database') });
    await measure(postgres.url, folder, plan).finally(() => postgres.stop());
  });
}
