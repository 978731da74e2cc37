import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { STAGING } from '../engine/process/protocol.js';
import { MODELS_FOLDER } from '../models/model-files.js';
import { LOADED_GRAPH_FILE } from './loaded-graph.js';

const OUTLAST_A_REBUILD = [LOADED_GRAPH_FILE, MODELS_FOLDER];

/** Whether an entry of a graph's folder is part of the graph itself. */
export function engineFiles(entry: string): boolean {
  return entry !== STAGING && !OUTLAST_A_REBUILD.includes(entry);
}

export async function removeEngineFiles(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const entry of (await readdir(folder)).filter(engineFiles)) {
    await rm(join(folder, entry), { recursive: true, force: true });
  }
}
