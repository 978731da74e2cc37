import { MANIFEST_FORMAT_VERSION } from '@graph-olap/domain';
import type { DefinitionKind, ManifestTable } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { tablesOf } from '../export-jobs/export-job.entity.js';
import type { ExportJob } from '../export-jobs/export-job.entity.js';
import { ExportJobRepository } from '../export-jobs/export-job.repository.js';
import { MappingRepository } from '../mappings/mapping.repository.js';
import { SnapshotFiles } from './snapshot-files.js';
import type { Snapshot } from './snapshot.entity.js';
import { SnapshotRepository } from './snapshot.repository.js';

function rowCounts(tables: ManifestTable[], wanted: DefinitionKind): Record<string, number> {
  const own = tables.filter(({ kind }) => kind === wanted);
  return Object.fromEntries(own.map(({ name, row_count }) => [name, row_count]));
}

function describeFailure({ entity_type, entity_name, error_message }: ExportJob): string {
  return `The export of ${entity_type} '${entity_name}' failed: ${error_message}`;
}

@Injectable()
export class SnapshotFinaliser {
  constructor(
    private readonly database: Database,
    private readonly snapshots: SnapshotRepository,
    private readonly jobs: ExportJobRepository,
    private readonly mappings: MappingRepository,
    private readonly files: SnapshotFiles,
    private readonly clock: Clock,
  ) {}

  /**
   * Brings a snapshot's status in line with its jobs. One failed job fails it at once; the others
   * carry on, so that a retry need not repeat them.
   */
  async settle(id: number): Promise<void> {
    // Needs no lock: each job's end is committed before this look, so the last one sees them all.
    if (!(await this.jobs.haveOutcome(id))) return;
    await this.database.transaction(async () => {
      const snapshot = await this.snapshots.lock(id);
      if (snapshot?.status !== 'pending' && snapshot?.status !== 'creating') return;
      const jobs = await this.jobs.ofSnapshot(id);
      const failed = jobs.filter(({ status }) => status === 'failed');
      if (failed.length > 0) {
        const error_message = failed.map(describeFailure).join('\n');
        const updated_at = this.clock.now();
        await this.snapshots.update({ id }, { status: 'failed', error_message, updated_at });
      } else if (jobs.every(({ status }) => status === 'completed')) {
        await this.publish(snapshot, tablesOf(jobs));
      }
    });
  }

  private async publish(snapshot: Snapshot, tables: ManifestTable[]): Promise<void> {
    const { id, mapping_id, mapping_version } = snapshot;
    const version = await this.mappings.findVersion(mapping_id, mapping_version);
    if (!version) throw new Error(`Snapshot ${id} has lost its mapping version.`);
    const { node_definitions, edge_definitions, on_invalid_rows, on_duplicate_key } = version;
    const now = this.clock.now();
    await this.files.writeManifest(snapshot, {
      format_version: MANIFEST_FORMAT_VERSION,
      snapshot_id: id,
      mapping_id,
      mapping_version,
      created_at: now,
      node_definitions,
      edge_definitions,
      on_invalid_rows,
      on_duplicate_key,
      tables,
    });
    const files = tables.flatMap((table) => table.files);
    await this.snapshots.update(
      { id },
      {
        status: 'ready',
        size_bytes: files.reduce((sum, { size_bytes }) => sum + size_bytes, 0),
        node_counts: rowCounts(tables, 'node'),
        edge_counts: rowCounts(tables, 'edge'),
        ready_at: now,
        updated_at: now,
      },
    );
  }
}
