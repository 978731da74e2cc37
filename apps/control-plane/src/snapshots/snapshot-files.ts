import type { SnapshotManifest } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import { ObjectStore } from '@graph-olap/storage';
import type { Deleted } from '@graph-olap/storage';
import { Injectable } from '@nestjs/common';
import { Installation } from '../database/installation.js';
import type { ExportJob } from '../export-jobs/export-job.entity.js';
import { Runtime } from '../runtime/runtime.js';
import type { SnapshotKey } from './snapshot.entity.js';

/** A folder of the store that holds a snapshot's manifest or, with a lease, one attempt's files. */
export interface StoredFolder {
  prefix: string;
  snapshot: SnapshotKey;
  lease?: string;
}

const FOLDER = /^([^/]+)\/(\d+)\/(?:(?:node|edge)s\/[^/]+\/([^/]+)\/)?/;

/**
 * The layout of snapshots in the object store: under `snapshots/<installation>/<tenant>/<id>/`,
 * `manifest.json` and a folder `<nodes|edges>/<name>/<lease>/` for each attempt at each job.
 */
@Injectable()
export class SnapshotFiles {
  private readonly root: string;

  constructor(
    private readonly store: ObjectStore,
    private readonly runtime: Runtime,
    installation: Installation,
  ) {
    this.root = `snapshots/${installation.id}/`;
  }

  locationOf(snapshot: SnapshotKey): string {
    return this.store.locationOf(this.prefixOf(snapshot));
  }

  manifestKey(snapshot: SnapshotKey): string {
    return `${this.prefixOf(snapshot)}manifest.json`;
  }

  attemptPrefix(job: ExportJob): string {
    const prefix = this.prefixOf({ id: job.snapshot_id, tenant: job.tenant });
    // 64 letters can pass a file name's 255 bytes. The lease keeps shortened names apart.
    const name = [...job.entity_name].slice(0, 60).join('');
    return `${prefix}${job.entity_type}s/${name}/${job.lease}/`;
  }

  async writeManifest(snapshot: SnapshotKey, manifest: SnapshotManifest): Promise<void> {
    await this.store.write(this.manifestKey(snapshot), JSON.stringify(manifest, null, 2));
  }

  /** The row is gone by now, so a failure leaves orphans for the reconciliation job. */
  async remove(snapshot: SnapshotKey): Promise<Deleted> {
    try {
      // First, as it is by the files in the store that the job finds an orphan.
      await this.runtime.forgetSnapshot(snapshot.id);
      return await this.store.deletePrefix(this.prefixOf(snapshot));
    } catch (error) {
      log.warn({ err: error, snapshot_id: snapshot.id }, "could not delete a snapshot's files");
      return { files: 0, bytes: 0 };
    }
  }

  async folders(): Promise<StoredFolder[]> {
    const folders = new Map<string, StoredFolder>();
    for (const { key } of await this.store.list(this.root)) {
      const match = FOLDER.exec(key.slice(this.root.length));
      if (!match) continue;
      const [path, tenant, id, lease] = match;
      folders.set(path, { prefix: this.root + path, snapshot: { id: Number(id), tenant }, lease });
    }
    return [...folders.values()];
  }

  async removeFolder({ prefix }: StoredFolder): Promise<void> {
    await this.store.deletePrefix(prefix);
  }

  private prefixOf({ tenant, id }: SnapshotKey): string {
    return `${this.root}${tenant}/${id}/`;
  }
}
