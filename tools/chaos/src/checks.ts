import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf, parseManifest } from '@graph-olap/domain';
import { Client, persist } from './client.js';
import type { Cluster } from './cluster.js';
import { filesIn } from './disk-faults.js';
import { pathOf } from './ledger.js';
import type { Entry, Kind, Ledger } from './ledger.js';
import { definitionsBelow } from './source.js';
import type { Source } from './source.js';

export interface Limits {
  per_analyst: number;
  cluster_total: number;
}

/** Dependents first. */
const KINDS: Kind[] = ['instances', 'snapshots', 'mappings'];

const UNSETTLED = `
  SELECT 'snapshot ' || id || ' is ' || status AS text FROM snapshots
  WHERE status IN ('pending', 'creating')
  UNION ALL SELECT 'instance ' || id || ' is ' || status FROM instances
  WHERE status NOT IN ('running', 'failed')
  UNION ALL SELECT 'job ' || id || ' is ' || status FROM export_jobs
  WHERE status IN ('pending', 'claimed') OR lease_expires_at IS NOT NULL`;

const LOCKS = `
  SELECT 'an advisory lock is held' AS text FROM pg_locks WHERE locktype = 'advisory'
  UNION ALL SELECT 'a transaction is open after ' || query FROM pg_stat_activity
  WHERE state LIKE 'idle in transaction%'`;

/** What must hold, whatever the faults were. Each breach goes to the ledger. */
export class Checks {
  constructor(
    private readonly cluster: Cluster,
    private readonly ledger: Ledger,
    private readonly source: Source,
  ) {}

  async limits({ per_analyst, cluster_total }: Limits): Promise<void> {
    const owners = await this.cluster.rows<{ owner: string; count: number }>(
      `SELECT owner_username AS owner, count(*)::int FROM instances
       WHERE status IN ('waiting_for_snapshot', 'starting', 'running') GROUP BY 1`,
    );
    const total = owners.reduce((sum, { count }) => sum + count, 0);
    if (total > cluster_total) this.ledger.violation(`${total} instances passed the total limit`);
    for (const { owner, count } of owners) {
      if (count > per_analyst) this.ledger.violation(`${owner} had ${count} instances`);
    }
  }

  async finalStates(): Promise<void> {
    await this.expectNone('Settling', () => this.texts(UNSETTLED));
  }

  async acknowledgedWrites(): Promise<void> {
    for (const entry of this.ledger.entries) {
      const { status, body } = await this.clientOf(entry).send('GET', pathOf(entry));
      const seen = status === 404 ? 'gone' : `named ${body.data?.name}`;
      const expected = entry.state === 'present' ? `named ${entry.name}` : 'gone';
      if (seen !== expected) this.ledger.violation(`${pathOf(entry)} is ${seen}, not ${expected}`);
      this.ledger.count('acknowledged resources checked');
    }
    for (const kind of KINDS) {
      for (const { id } of await this.cluster.rows<{ id: number }>(`SELECT id::int FROM ${kind}`)) {
        if (this.ledger.entries.some((entry) => entry.kind === kind && entry.id === id)) continue;
        this.ledger.violation(`/api/${kind}/${id} exists, and nobody was told of it`);
      }
    }
  }

  /** After a sweep, so that a file which the platform wrongly takes for an orphan is missed. */
  async snapshots(): Promise<void> {
    await this.sweep();
    const files = await filesIn(this.cluster.store.path);
    for (const { snapshot, weightsBelow } of this.ledger.graphs) {
      const { body } = await this.clientOf(snapshot).send('GET', pathOf(snapshot));
      if (body.data?.status === 'failed') this.ledger.count('snapshots that failed');
      if (body.data?.status !== 'ready') continue;
      const own = files.filter((file) => file.includes(`/default/${snapshot.id}/`));
      await this.compareWithSource(own, weightsBelow).catch((error) =>
        this.ledger.violation(`${pathOf(snapshot)} is ready, but ${messageOf(error)}`),
      );
      this.ledger.count('ready snapshots compared with their source');
    }
  }

  /** Deletes everything, as its owners would, and looks for what stays behind. */
  async leftovers(): Promise<void> {
    const { home, store, family } = this.cluster;
    const folders = [store.path, home.instances, home.scratch, home.cache];
    const kept = ['/schema-cache/', home.spareLogs];
    for (const kind of KINDS) {
      const entries = this.ledger.entries.filter((entry) => entry.kind === kind);
      for (const entry of entries) await this.clientOf(entry).delete(entry);
    }
    await this.expectNone('Clearing up', async () => {
      await this.sweep();
      const spares = await this.spares();
      const files = await Promise.all(folders.filter(existsSync).map(filesIn));
      const others = family.survivors().filter(({ pid }) => !spares.has(pid));
      return [
        ...files.flat().filter((file) => !kept.some((folder) => file.includes(folder))),
        ...others.map(({ command }) => command).filter((text) => text.includes('graph-wrapper')),
      ];
    });
    await this.expectNone('Unlocking', () => this.texts(LOCKS));
  }

  /** The one spare wrapper that each control plane may hold, and its engine. */
  private async spares(): Promise<Set<number>> {
    const { home, family, services } = this.cluster;
    const logs = await fs.readdir(home.spareLogs);
    family.look();
    const spares = services.flatMap(({ process }) => {
      const below = process ? family.look(process.pid) : [];
      const spare = below.find(({ pid }) => logs.includes(`${pid}.log`));
      return spare ? [spare, ...family.look(spare.pid)] : [];
    });
    return new Set(spares.map(({ pid }) => pid));
  }

  private async compareWithSource(stored: string[], weightsBelow: number): Promise<void> {
    const manifestFile = stored.find((file) => file.endsWith('/manifest.json'));
    if (!manifestFile) throw new Error('it has no manifest');
    const { tables } = parseManifest(await fs.readFile(manifestFile, 'utf8'));
    const { node_definitions, edge_definitions } = definitionsBelow(weightsBelow);
    for (const [kind, [{ sql }]] of Object.entries({
      node: node_definitions,
      edge: edge_definitions,
    })) {
      const paths: string[] = [];
      for (const { key, sha256 } of tables.find((table) => table.kind === kind)?.files ?? []) {
        const path = join(this.cluster.store.path, key);
        if (!stored.includes(path)) throw new Error(`${key} is missing`);
        const hash = createHash('sha256').update(await fs.readFile(path));
        if (hash.digest('hex') !== sha256) throw new Error(`${key} does not match its checksum`);
        paths.push(path);
      }
      const seen = await this.source.digestOfFiles(paths);
      const expected = await this.source.digestOfQuery(sql);
      if (seen !== expected) throw new Error(`its ${kind}s are ${seen}, not ${expected}`);
    }
  }

  /** Waits for a run of the reconciliation job that starts after this call. */
  private async sweep(): Promise<void> {
    const since = new Date();
    await persist('The reconciliation job', async () => {
      const [job] = await this.cluster.rows<{ is_new: boolean; is_done: boolean }>(
        `SELECT coalesce(last_started_at > $1, false) AS is_new,
           last_success_at >= last_started_at AS is_done
         FROM scheduled_jobs WHERE name = 'reconciliation'`,
        [since],
      );
      if (!job.is_new) await this.cluster.hurry('reconciliation');
      return (job.is_new && job.is_done) || undefined;
    });
  }

  private async expectNone(what: string, find: () => Promise<string[]>): Promise<void> {
    await persist(what, async () => {
      const found = await find();
      if (found.length > 0) throw new Error(found.join('; '));
      return true;
    }).catch((error) => this.ledger.violation(messageOf(error)));
  }

  private async texts(sql: string): Promise<string[]> {
    return (await this.cluster.rows<{ text: string }>(sql)).map(({ text }) => text);
  }

  private clientOf({ owner }: Entry): Client {
    return new Client(this.cluster.urls, this.ledger, owner);
  }
}
