import { setTimeout } from 'node:timers/promises';
import type { ProcessIdentity } from '@graph-olap/processes';
import { eventually } from '@graph-olap/testing';
import { Client } from './client.js';
import { LEASE_SECONDS } from './cluster.js';
import type { Cluster, LinkedFolder } from './cluster.js';
import { limitFileSize, stall } from './disk-faults.js';
import type { Ledger } from './ledger.js';
import type { Random } from './random.js';

/** Strikes, and undoes what does not mend itself. False if it found nothing to strike. */
export type Fault = () => Promise<boolean>;

const CHILD_PROGRAMS = { wrapper: 'graph-wrapper/main.js', engine: 'graph-wrapper/engine.js' };
const SERVICES = ['control-plane', 'export-worker', 'schema-cache'];

export class Faults {
  constructor(
    private readonly cluster: Cluster,
    private readonly ledger: Ledger,
    private readonly random: Random,
  ) {}

  named(part: string): [string, Fault][] {
    const { cluster } = this;
    const faults: Record<string, Fault> = {
      'freeze a worker past its lease': () => this.outlastLease(),
      'restart PostgreSQL': () => cluster.restartDatabase('SIGINT').then(() => true),
      'kill PostgreSQL': () => cluster.restartDatabase('SIGKILL').then(() => true),
      'fail the warehouse': () => this.takeAway(cluster.warehouse),
      'fail the store': () => this.takeAway(cluster.store),
      'delete in mid-flight': () => this.deleteInFlight(),
    };
    for (const program of [...SERVICES, ...Object.keys(CHILD_PROGRAMS)]) {
      faults[`kill: ${program}`] = async () => this.kill(program);
      faults[`freeze: ${program}`] = () =>
        this.freeze(this.random.pick(this.running(program)), () => this.hold());
    }
    if (process.platform === 'linux') {
      faults['stall the warehouse'] = () => stall(cluster.warehouse.path, () => this.hold());
      faults['stall the store'] = () => stall(cluster.store.path, () => this.hold());
      faults['no space for exports'] = () => this.fillDisk('export-worker', 4096);
      faults['no space for manifests'] = () => this.fillDisk('control-plane', 512);
    }
    const chosen = Object.entries(faults).filter(([name]) => name.includes(part));
    if (chosen.length > 0) return chosen;
    throw new Error(
      `No fault's name holds "${part}". They are: ${Object.keys(faults).join(', ')}.`,
    );
  }

  private hold(): Promise<void> {
    return setTimeout(this.random.between(300, 1500));
  }

  private running(program: string): ProcessIdentity[] {
    if (program === 'wrapper' || program === 'engine') {
      return this.cluster.family.running(CHILD_PROGRAMS[program]);
    }
    this.cluster.family.look();
    const replicas = this.cluster.services.filter((service) => service.program === program);
    return replicas.flatMap((service) => service.process ?? []);
  }

  private kill(program: string): boolean {
    const victim = this.random.pick(this.running(program));
    return victim !== undefined && this.cluster.family.signal(victim, 'SIGKILL');
  }

  private async freeze(victim: ProcessIdentity | undefined, during: () => Promise<void>) {
    const { family } = this.cluster;
    if (!victim || !family.signal(victim, 'SIGSTOP')) return false;
    await during().finally(() => family.signal(victim, 'SIGCONT'));
    return true;
  }

  /** Wakes a worker just as another has taken its job, so that both try to complete it. */
  private async outlastLease(): Promise<boolean> {
    const claimed = `SELECT id, claimed_by, lease FROM export_jobs WHERE status = 'claimed'`;
    const jobs = () =>
      this.cluster.rows<{ id: string; claimed_by: string; lease: string }>(claimed);
    const workers = this.running('export-worker');
    const [job] = await jobs().catch(() => []);
    const holder = workers.find(({ pid }) => job?.claimed_by.includes(`-${pid}-`));
    return this.freeze(holder, async () => {
      const takenOver = async (): Promise<void> => {
        const others = await this.cluster.rows(
          `SELECT FROM export_jobs WHERE id = $1 AND (status = 'pending' OR status = 'claimed' AND lease = $2)`,
          [job.id, job.lease],
        );
        if (others.length > 0) throw new Error('No other worker has the job yet.');
      };
      await eventually(takenOver, (LEASE_SECONDS + 5) * 1000).catch(() => {});
    });
  }

  private async takeAway(folder: LinkedFolder): Promise<boolean> {
    folder.break();
    await this.hold();
    folder.mend();
    return true;
  }

  private async fillDisk(program: string, bytes: number): Promise<boolean> {
    const victims = this.running(program);
    for (const victim of victims) await limitFileSize(victim, bytes);
    await this.hold();
    for (const victim of victims) await this.freeDisk(victim);
    return victims.length > 0;
  }

  /** Children started meanwhile have inherited the limit. */
  private async freeDisk(parent: ProcessIdentity): Promise<void> {
    await limitFileSize(parent, 'unlimited');
    // Twice, since a child may start one of its own before its turn comes.
    for (let pass = 0; pass < 2; pass++) {
      for (const child of this.cluster.family.look(parent.pid)) {
        await limitFileSize(child, 'unlimited');
      }
    }
  }

  private async deleteInFlight(): Promise<boolean> {
    const graph = this.ledger.graphs.findLast((one) => one.state === 'present' && !one.isSettled);
    if (!graph) return false;
    const client = new Client(this.cluster.urls, this.ledger, graph.owner);
    await client.delete(graph);
    await client.delete(graph.snapshot);
    return true;
  }
}
