import { mkdir, rm } from 'node:fs/promises';
import type { Assignment } from '@graph-olap/contracts';
import { log } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { GraphEngine } from '../engine/graph-engine.js';
import { Settings } from '../settings.js';
import { BuiltGraphs } from './built-graphs.js';
import { findWrongCount } from './check-counts.js';
import { removeEngineFiles } from './graph-folder.js';
import { LoadFailure } from './load-failure.js';
import { readLoadedGraph, saveLoadedGraph, writtenTable } from './loaded-graph.js';
import type { LoadedGraph } from './loaded-graph.js';
import { Loader } from './loader.js';
import type { OnProgress } from './loader.js';

/** What wrote the folders that do not say what did. */
const UNNAMED_FILE_VERSIONS = ['ladybug-0.22.0', 'falkordb'];

function lossWarning({ snapshot_id }: Assignment, cause: string): string {
  return (
    `At ${new Date().toISOString()} the graph was built again from snapshot ${snapshot_id}, ` +
    `because ${cause}. Any properties and edges that algorithms wrote before then are gone: ` +
    'run them again. Trained models are kept.'
  );
}

/** Gets the graph in the quickest sound way: from its own files, a built copy, or the snapshot. */
@Injectable()
export class GraphOpener {
  constructor(
    private readonly settings: Settings,
    private readonly engine: GraphEngine,
    private readonly loader: Loader,
    private readonly builtGraphs: BuiltGraphs,
  ) {}

  async open(assignment: Assignment, onProgress: OnProgress): Promise<LoadedGraph> {
    const { graphFolder, scratchFolder } = this.settings;
    await rm(scratchFolder, { recursive: true, force: true });
    await mkdir(scratchFolder, { recursive: true });
    const earlier = await readLoadedGraph(graphFolder);
    if (earlier?.manifestKey !== assignment.manifest_key) {
      await rm(graphFolder, { recursive: true, force: true });
      return this.make(assignment, onProgress, []);
    }

    const unusableBecause = earlier.unusableBecause ?? (await this.reopen(earlier, assignment));
    if (unusableBecause === undefined) {
      // Only bulk writes need them, so the graph and its results are served in any case.
      await this.loader
        .restoreSources(earlier)
        .catch((error) => log.warn({ err: error }, 'the source files could not be restored'));
      const written = (await this.engine.writtenEdges()).map(writtenTable);
      return { ...earlier, tables: [...earlier.tables, ...written] };
    }
    // Noted first, so that a start that is cut short neither trusts the files nor hides the loss.
    await saveLoadedGraph(graphFolder, { ...earlier, unusableBecause });
    return this.make(assignment, onProgress, [lossWarning(assignment, unusableBecause)]);
  }

  /** Returns why the files cannot be used, if they cannot. */
  private async reopen(graph: LoadedGraph, assignment: Assignment): Promise<string | undefined> {
    const { fileVersion } = this.engine;
    const writers = graph.fileVersion ? [graph.fileVersion] : UNNAMED_FILE_VERSIONS;
    if (!writers.includes(fileVersion)) {
      return `its engine changed from ${writers[0]} to ${fileVersion}`;
    }
    await this.openEngine(assignment);
    const difference = await findWrongCount(this.engine, graph.tables);
    return difference && `its files were damaged (${difference})`;
  }

  private async make(
    assignment: Assignment,
    onProgress: OnProgress,
    warnings: string[],
  ): Promise<LoadedGraph> {
    const place = await this.builtGraphs.placeOf(assignment);
    const copied = place === undefined ? undefined : await this.openCopy(place, assignment);
    const built = copied ?? (await this.build(assignment, onProgress));
    const graph = { ...built, warnings: [...built.warnings, ...warnings] };
    await saveLoadedGraph(this.settings.graphFolder, graph);
    if (place && !copied) await this.builtGraphs.keep(place, built);
    return graph;
  }

  /** A copy only saves time, so one that fails is thrown away. */
  private async openCopy(place: string, assignment: Assignment): Promise<LoadedGraph | undefined> {
    try {
      await removeEngineFiles(this.settings.graphFolder);
      const graph = await this.builtGraphs.restore(place);
      const problem = graph && (await this.reopen(graph, assignment));
      if (problem) throw new Error(problem);
      return graph;
    } catch (error) {
      log.warn({ err: error }, 'the copy of the built graph cannot be used');
      await rm(place, { recursive: true, force: true }).catch(() => {});
      return undefined;
    }
  }

  private async build(assignment: Assignment, onProgress: OnProgress): Promise<LoadedGraph> {
    await removeEngineFiles(this.settings.graphFolder);
    await this.openEngine(assignment);
    return this.loader.load(assignment.manifest_key, onProgress);
  }

  private async openEngine(assignment: Assignment): Promise<void> {
    await this.engine.open(this.settings.graphFolder, assignment).catch((error) => {
      throw LoadFailure.from(error, 'DATABASE_ERROR');
    });
  }
}
