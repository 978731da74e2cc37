import { setTimeout } from 'node:timers/promises';
import { messageOf } from '@graph-olap/domain';
import { Api, eventually } from '@graph-olap/testing';
import { Checks } from './checks.js';
import { Client, persist } from './client.js';
import { Cluster } from './cluster.js';
import { Faults } from './faults.js';
import type { Fault } from './faults.js';
import { Ledger } from './ledger.js';
import { Random } from './random.js';
import { Source } from './source.js';
import { User } from './user.js';

export interface Plan {
  seed: number;
  faults: number;
  users: number;
  /** Only faults whose name holds this text. */
  only: string;
}

const SEARCH_FOR_VICTIM_MS = 3000;

/** A turn that fails, as it will while the database is away, is left out. */
async function every(ms: number, until: AbortSignal, work: () => Promise<void>): Promise<void> {
  while (!until.aborted) {
    await work().catch(() => {});
    await setTimeout(ms);
  }
}

/** Deals faults from a shuffled deck, so that every kind comes up before any repeats. */
async function strike(plan: Plan, faults: [string, Fault][], ledger: Ledger): Promise<void> {
  const order = new Random(`${plan.seed}/order`);
  let struck = 0;
  while (struck < plan.faults && ledger.violations.size === 0) {
    for (const [name, fault] of order.shuffled(faults).slice(0, plan.faults - struck)) {
      await setTimeout(order.between(200, 1400));
      const deadline = Date.now() + SEARCH_FOR_VICTIM_MS;
      let hasStruck: boolean;
      while (!(hasStruck = await fault()) && Date.now() < deadline) await setTimeout(20);
      if (!hasStruck) continue;
      ledger.count(`fault, ${name}`);
      console.log(`${new Date().toISOString()} ${++struck}/${plan.faults} ${name}`);
    }
  }
}

async function exercise(plan: Plan, cluster: Cluster, ledger: Ledger): Promise<void> {
  const faults = new Faults(cluster, ledger, new Random(`${plan.seed}/victims`)).named(plan.only);
  const checks = new Checks(cluster, ledger, await Source.create(cluster.warehouse.path));
  await cluster.start();
  // Each user wants two instances, and now and then three.
  const limits = { per_analyst: 2, cluster_total: Math.max(2 * plan.users - 1, 2) };
  await new Api(cluster.urls[0]).as('ops').put('/api/config/concurrency', limits);
  const users = Array.from({ length: plan.users }, (_, index) => {
    const client = new Client(cluster.urls, ledger, `user${index}`);
    return new User(client, ledger, new Random(`${plan.seed}/${client.username}`));
  });

  const [working, watching] = [new AbortController(), new AbortController()];
  const work = users.map((user) => user.work(working.signal));
  const watches = [
    every(50, watching.signal, () => checks.limits(limits)),
    every(500, watching.signal, () => cluster.hurry('export_reconciliation')),
    every(5000, watching.signal, () => cluster.hurry('reconciliation')),
  ];
  try {
    // Faults prove nothing on a platform that holds nothing.
    await persist('The first job', async () => ledger.counts.get('main jobs done'));
    await strike(plan, faults, ledger);
    await cluster.whole();
  } finally {
    working.abort();
    await Promise.all(work);
    watching.abort();
    await Promise.all(watches);
  }

  await checks.finalStates();
  for (const user of users) await user.checkKept();
  await checks.acknowledgedWrites();
  await checks.snapshots();
  await checks.leftovers();
}

export async function run(plan: Plan, folder: string): Promise<Ledger> {
  const ledger = new Ledger();
  const cluster = new Cluster(folder);
  const { family } = cluster;
  // A frozen process would not notice that its parent has gone.
  process.once('exit', () => family.survivors().forEach((one) => family.signal(one, 'SIGCONT')));

  await exercise(plan, cluster, ledger).catch((error) => ledger.violation(messageOf(error)));
  await cluster.stop();
  for (const crash of cluster.services.flatMap(({ crashes }) => crashes)) ledger.violation(crash);
  await eventually(() => {
    const commands = family.survivors().map(({ command }) => command);
    if (commands.length > 0) throw new Error(`Still running after the stop: ${commands.join()}`);
  }).catch((error) => ledger.violation(messageOf(error)));
  for (const survivor of family.survivors()) family.signal(survivor, 'SIGKILL');
  return ledger;
}
