import { createHash } from 'node:crypto';
import { mkdir, rename, rm, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import type { Assignment } from '@graph-olap/contracts';
import { VERSION } from '@graph-olap/domain';
import { builtGraphPrefix } from '@graph-olap/processes';
import { log } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { GraphEngine } from '../engine/graph-engine.js';
import { Settings } from '../settings.js';
import { CHECKSUMS_FILE, requireUnchanged, saveChecksums } from './folder-checksums.js';
import { copyFiles, listFiles, totalBytes } from './folder-copy.js';
import type { ListedFile } from './folder-copy.js';
import { engineFiles } from './graph-folder.js';
import { readLoadedGraph, saveLoadedGraph } from './loaded-graph.js';
import type { LoadedGraph } from './loaded-graph.js';
import { makeRoom } from './make-room.js';
import { SnapshotSource } from './snapshot-source.js';

/** Copies of graphs as they were when just built, from which later instances start. */
@Injectable()
export class BuiltGraphs {
  constructor(
    private readonly settings: Settings,
    private readonly source: SnapshotSource,
    private readonly engine: GraphEngine,
  ) {}

  /** Where the copy for this snapshot is or would be. Undefined if none are kept. */
  async placeOf({ snapshot_id, manifest_key }: Assignment): Promise<string | undefined> {
    const { builtGraphsFolder, maxBuiltGraphBytes } = this.settings;
    if (!builtGraphsFolder || maxBuiltGraphBytes === 0) return undefined;
    // The key names the tenant. The text counts too, as a restored database gives ids out again.
    const manifest = await this.source.readManifest(manifest_key).catch(() => undefined);
    if (manifest === undefined) return undefined;
    const digest = createHash('sha256').update(manifest_key).update(manifest).digest('hex');
    const name = [this.engine.fileVersion, VERSION, digest].join('_');
    return join(builtGraphsFolder, builtGraphPrefix(snapshot_id) + name);
  }

  /** Fills the graph's folder from the copy, if there is one. Throws if that is damaged. */
  async restore(place: string): Promise<LoadedGraph | undefined> {
    const graph = await readLoadedGraph(place);
    if (!graph) return undefined;
    await utimes(place, new Date(), new Date());
    const files = await listFiles(place, (entry) => entry !== CHECKSUMS_FILE && engineFiles(entry));
    const copied = copyFiles(place, this.settings.graphFolder, files);
    // The copying ends before a failure is told, as the folder is then cleared.
    await Promise.all([requireUnchanged(place), copied]).finally(() => copied);
    return graph;
  }

  /** Call it before anything can write. It copies in the background, and only writes wait. */
  async keep(place: string, graph: LoadedGraph): Promise<void> {
    const files = await listFiles(this.settings.graphFolder, engineFiles);
    if (totalBytes(files) > this.settings.maxBuiltGraphBytes) return;
    const kept = this.store(place, files, graph).catch((error) =>
      log.warn({ err: error }, 'no copy of the built graph was kept'),
    );
    this.engine.holdWrites(kept);
  }

  private async store(place: string, files: ListedFile[], graph: LoadedGraph): Promise<void> {
    const { graphFolder, scratchFolder, maxBuiltGraphBytes } = this.settings;
    // In the instance's own folder, so that a kill leaves nothing behind that outlives it.
    const draft = join(scratchFolder, 'built');
    const shelf = join(place, '..');
    try {
      await copyFiles(graphFolder, draft, files);
      await saveLoadedGraph(draft, graph);
      await saveChecksums(draft);
      await mkdir(shelf, { recursive: true, mode: 0o700 });
      await rename(draft, place);
      await makeRoom(shelf, maxBuiltGraphBytes, draft);
    } catch (error) {
      // Another instance of the snapshot was quicker.
      if ((error as NodeJS.ErrnoException).code !== 'ENOTEMPTY') throw error;
    } finally {
      await rm(draft, { recursive: true, force: true });
    }
  }
}
