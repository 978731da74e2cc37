import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { addAbortSignal } from 'node:stream';
import type { ClaimedJob } from '@graph-olap/contracts';
import type { ManifestFile } from '@graph-olap/domain';
import { digestOf, ObjectStore, sha256OfFile } from '@graph-olap/storage';
import { ScratchArea, tenantContext, Warehouse } from '@graph-olap/warehouse';
import type { WarehouseContext } from '@graph-olap/warehouse';
import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import type { Completion } from './export-jobs.repository.js';

const FILE_NAME = 'part-0.parquet';
const CHECKSUMS_AT_ONCE = 4;

/** Gets a job's rows into the store, as Parquet under the job's destination. */
@Injectable()
export class TableExporter {
  constructor(
    private readonly warehouse: Warehouse,
    private readonly store: ObjectStore,
    private readonly scratch: ScratchArea,
  ) {}

  async export(job: ClaimedJob, signal: AbortSignal): Promise<Completion> {
    return (await this.unload(job, signal)) ?? this.stream(job, signal);
  }

  private stream(job: ClaimedJob, signal: AbortSignal): Promise<Completion> {
    return this.scratch.use(async (folder) => {
      const file = join(folder, FILE_NAME);
      const request = { sql: job.sql, columns: job.columns, file, signal };
      const { rowCount, columns } = await this.warehouse.exportToParquet(request, contextOf(job));
      const [{ size }, sha256] = await Promise.all([stat(file), sha256OfFile(file)]);
      const key = job.destination + FILE_NAME;
      signal.throwIfAborted();
      await this.store.moveIn(key, file);
      return { columns, files: [{ key, row_count: rowCount, size_bytes: size, sha256 }] };
    });
  }

  private async unload(job: ClaimedJob, signal: AbortSignal): Promise<Completion | undefined> {
    const location = this.store.locationOf(job.destination);
    const request = { sql: job.sql, columns: job.columns, location, signal };
    const unloaded = await this.warehouse.unload?.(request, contextOf(job));
    if (!unloaded) return undefined;
    const files = await pLimit(CHECKSUMS_AT_ONCE).map(unloaded.files, ({ name, rowCount }) =>
      this.measure(job.destination + name, rowCount, signal),
    );
    return { columns: unloaded.columns, files };
  }

  /** The manifest needs a checksum, which the warehouse does not give. */
  private async measure(key: string, rows: number, signal: AbortSignal): Promise<ManifestFile> {
    signal.throwIfAborted();
    const object = await this.store.open(key);
    if (!object) {
      throw new Error(`The warehouse reported ${this.store.locationOf(key)}, which is not there.`);
    }
    const digest = await digestOf('sha256', addAbortSignal(signal, object.content));
    return { key, row_count: rows, size_bytes: object.sizeBytes, sha256: digest.toString('hex') };
  }
}

function contextOf(job: ClaimedJob): WarehouseContext {
  const useCaseId = job.use_case_id ?? undefined;
  return { ...tenantContext(job), username: job.requested_by, useCaseId };
}
