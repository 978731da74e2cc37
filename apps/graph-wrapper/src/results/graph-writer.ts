import { rm } from 'node:fs/promises';
import type { ScoredPairs, Vectors } from '@graph-olap/algorithms';
import { sameName } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { DuckDb } from '../duckdb/duckdb.js';
import type { BulkWrite } from '../engine/bulk-writes.js';
import { GraphEngine } from '../engine/graph-engine.js';
import { Instance } from '../instance/instance.js';
import { tablesOf, totalRows, writtenTable } from '../loading/loaded-graph.js';
import { Memory } from '../projections/memory.js';
import type { SelectedLabel } from '../projections/node-numbers.js';
import { Projections } from '../projections/projections.js';
import { edgeFiles, vectorFiles } from './write-files.js';

/** As DuckDB joins them, and as the engine reads, gathers and stores them. */
const WRITING_COPIES = 6;
/** What the engine takes while it loads an edge. */
const EDGE_BYTES = 100;

/** Writes vectors and scored pairs to the graph. Its caller must hold the lock. */
@Injectable()
export class GraphWriter {
  constructor(
    private readonly instance: Instance,
    private readonly engine: GraphEngine,
    private readonly duckDb: DuckDb,
    private readonly projections: Projections,
    private readonly memory: Memory,
  ) {}

  writeVectors(
    labels: SelectedLabel[],
    property: string,
    vectors: Vectors,
    signal: AbortSignal,
  ): Promise<void> {
    const edgeCount = totalRows(tablesOf(this.instance.loaded(), 'edge'));
    const bytes = WRITING_COPIES * vectors.values.byteLength + EDGE_BYTES * edgeCount;
    return this.write(bytes, signal, async (newFile) => ({
      kind: 'vectors',
      property,
      dimension: vectors.dimension,
      labels: await vectorFiles(labels, vectors, newFile),
    }));
  }

  async writeEdges(
    labels: SelectedLabel[],
    { type, property }: { type: string; property: string },
    pairs: ScoredPairs,
    signal: AbortSignal,
  ): Promise<void> {
    await this.write(EDGE_BYTES * pairs.scores.length, signal, async (newFile) => ({
      kind: 'edges',
      type,
      property,
      parts: await edgeFiles(labels, pairs, newFile),
    }));
    const written = (await this.engine.writtenEdges()).filter((edges) => edges.type === type);
    const graph = this.instance.loaded();
    const others = graph.tables.filter(({ name }) => !sameName(name, type));
    this.instance.graph = { ...graph, tables: [...others, ...written.map(writtenTable)] };
    this.projections.dropCachedWith(type);
  }

  private async write(
    bytes: number,
    signal: AbortSignal,
    prepare: (newFile: () => string) => Promise<BulkWrite>,
  ): Promise<void> {
    const files: string[] = [];
    const newFile = (): string => {
      const file = this.duckDb.scratchFile('parquet');
      files.push(file);
      return file;
    };
    try {
      await this.memory.makeRoom(bytes);
      await this.engine.writeInBulk(await prepare(newFile), signal);
    } finally {
      await Promise.all(files.map((file) => rm(file, { force: true })));
    }
  }
}
