import { rm } from 'node:fs/promises';
import type { LoadProgressDto, SkippedRowsDto, StepDto } from '@graph-olap/contracts';
import type { InstancePhase } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { DuckDb } from '../duckdb/duckdb.js';
import { GraphEngine } from '../engine/graph-engine.js';
import type { Source } from '../engine/graph-engine.js';
import { LoadFailure } from './load-failure.js';
import type { LoadedGraph } from './loaded-graph.js';
import { findEdgeFaults, findNodeFaults, writeSoundRows } from './row-faults.js';
import { applyRowRules, describeTable, noMatchWarning } from './row-rules.js';
import { damaged, SnapshotSource } from './snapshot-source.js';
import { fetchSnapshot, pathsOf, verifyChecksums } from './snapshot.js';
import type { Snapshot, SnapshotTable } from './snapshot.js';

export type OnProgress = (progress: LoadProgressDto) => void;

interface TableLoad {
  rowCount: number;
  skipped: SkippedRowsDto[];
}

@Injectable()
export class Loader {
  constructor(
    private readonly source: SnapshotSource,
    private readonly engine: GraphEngine,
    private readonly duckDb: DuckDb,
  ) {}

  /** Loads the snapshot into the engine, which is open on an empty graph. */
  load(manifestKey: string, onProgress: OnProgress): Promise<LoadedGraph> {
    onProgress({ phase: 'downloading', steps: [] });
    return this.build(manifestKey, onProgress).finally(() => this.source.release());
  }

  /** A graph that an earlier release loaded has not kept its files. The snapshot still has them. */
  async restoreSources(graph: LoadedGraph): Promise<void> {
    if (!(await this.engine.lacksSources())) return;
    const soundFiles: string[] = [];
    try {
      const snapshot = await fetchSnapshot(this.source, graph.manifestKey);
      const sources: Source[] = [];
      for (const [index, table] of snapshot.tables.entries()) {
        await verifyChecksums(table);
        let files = pathsOf(table);
        if (graph.tables[index].rowCount < table.rowCount) {
          files = [this.duckDb.scratchFile('parquet')];
          soundFiles.push(...files);
          await this.sift(table, snapshot, files[0]);
        }
        sources.push({ table: table.definition, files });
      }
      await this.engine.keepSources(sources);
    } finally {
      await Promise.all(soundFiles.map((file) => rm(file, { force: true })));
      await this.source.release();
    }
  }

  private async build(manifestKey: string, onProgress: OnProgress): Promise<LoadedGraph> {
    const snapshot = await fetchSnapshot(this.source, manifestKey);
    const steps = snapshot.tables.map(({ definition }): StepDto => ({
      name: definition.name,
      type: definition.kind,
      status: 'pending',
    }));
    const graph: LoadedGraph = {
      manifestKey,
      fileVersion: this.engine.fileVersion,
      tables: [],
      steps,
      skipped_rows: [],
      warnings: [],
    };
    const report = (phase: InstancePhase): void => onProgress(structuredClone({ phase, steps }));

    for (const [index, table] of snapshot.tables.entries()) {
      const { definition } = table;
      steps[index].status = 'in_progress';
      report('loading_data');
      const { rowCount, skipped } = await this.loadChecked(table, snapshot).catch((error) => {
        steps[index].status = 'failed';
        report('loading_data');
        const failure = LoadFailure.from(
          error,
          'DATA_LOAD_ERROR',
          `${describeTable(definition)}: `,
        );
        failure.skippedRows.unshift(...graph.skipped_rows);
        throw failure;
      });
      steps[index] = { ...steps[index], status: 'completed', row_count: rowCount };
      graph.tables.push({ ...definition, rowCount });
      graph.skipped_rows.push(...skipped);
      const warnings = (await this.engine.warningsFor?.(definition)) ?? [];
      graph.warnings.push(...warnings.map((text) => `${describeTable(definition)}: ${text}`));
      if (definition.kind === 'edge' && rowCount === 0 && table.rowCount > 0) {
        graph.warnings.push(noMatchWarning(definition, table.rowCount));
      }
    }
    return graph;
  }

  /** The checksum is taken while the engine loads. A mismatch explains any other failure. */
  private async loadChecked(table: SnapshotTable, snapshot: Snapshot): Promise<TableLoad> {
    const [checksum, load] = await Promise.allSettled([
      verifyChecksums(table),
      this.loadRows(table, snapshot),
    ]);
    if (checksum.status === 'rejected') throw checksum.reason;
    if (load.status === 'rejected') throw load.reason;
    const found = load.value.skipped.reduce((sum, { count }) => sum + count, load.value.rowCount);
    if (found !== table.rowCount) {
      const { name } = table.definition;
      throw damaged(`${name} has ${found} rows, and its manifest says ${table.rowCount}`);
    }
    return load.value;
  }

  /** The engine refuses every faulty row, so rows are examined only after it has refused one. */
  private async loadRows(table: SnapshotTable, snapshot: Snapshot): Promise<TableLoad> {
    try {
      return {
        rowCount: await this.engine.loadTable(table.definition, pathsOf(table)),
        skipped: [],
      };
    } catch (refusal) {
      const soundFile = this.duckDb.scratchFile('parquet');
      try {
        const skipped = await this.sift(table, snapshot, soundFile);
        if (skipped.length === 0) throw refusal;
        return { rowCount: await this.engine.loadTable(table.definition, [soundFile]), skipped };
      } finally {
        await rm(soundFile, { force: true });
      }
    }
  }

  /** Applies the row rules. If they skip any row, the others are written to `soundFile`. */
  private sift(
    table: SnapshotTable,
    snapshot: Snapshot,
    soundFile: string,
  ): Promise<SkippedRowsDto[]> {
    const nodes = (label: string): SnapshotTable => {
      const found = snapshot.tables.find(({ definition }) => definition.name === label);
      if (!found) throw damaged(`it has no nodes for the label ${label}`);
      return found;
    };
    const { ends } = table.definition;
    return this.duckDb.use(async (db) => {
      const faults = ends
        ? await findEdgeFaults(db, table, nodes(ends.from), nodes(ends.to))
        : await findNodeFaults(db, table);
      const skipped = applyRowRules(table.definition, faults, snapshot.rules);
      if (skipped.length > 0) await writeSoundRows(db, table, faults, soundFile);
      return skipped;
    });
  }
}
