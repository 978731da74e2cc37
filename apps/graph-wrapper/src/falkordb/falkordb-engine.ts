import { screenQuery } from '../cypher/screen.js';
import { EngineProcess } from '../engine/process/engine-process.js';
import { ProcessEngine } from '../engine/process/process-engine.js';
import { checkReach } from './cypher/reach.js';

function startProcess(): EngineProcess {
  const { PATH, LD_LIBRARY_PATH, GRAPH_OLAP_FALKORDB_DIR } = process.env;
  const env = { PATH, LD_LIBRARY_PATH, GRAPH_OLAP_FALKORDB_DIR };
  return new EngineProcess(new URL('./falkordb.js', import.meta.url), env);
}

/** FalkorDB, in a redis-server that a process of ours loads, questions and takes with it. */
export class FalkorDbEngine extends ProcessEngine {
  /** Its files are Parquet of our own, which any version can be loaded from. */
  readonly fileVersion = 'falkordb';

  constructor() {
    super(startProcess, 'Simplify the query, or give the instance more memory.');
  }

  screen(query: string, maxNesting: number): string {
    return screenQuery(query, maxNesting, checkReach);
  }

  /** Its memory is the graph itself. */
  override heldBytes(): number {
    return this.memoryBytes();
  }

  override async releaseMemory(): Promise<void> {
    // A new process would load all of it again.
  }
}
