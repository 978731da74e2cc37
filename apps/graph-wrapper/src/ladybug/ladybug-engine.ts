import { screenQuery } from '../cypher/screen.js';
import { EngineProcess } from '../engine/process/engine-process.js';
import { ProcessEngine } from '../engine/process/process-engine.js';
import { installedVersion, placeNativeLibrary } from './native-library.js';

const CRASH_ADVICE =
  'Simplify the query, or give the instance more memory. A path also crashes it if its ' +
  'labels give one property name different types; give that one type in the mapping.';

function startProcess(): EngineProcess {
  placeNativeLibrary();
  return new EngineProcess(new URL('./engine.js', import.meta.url));
}

/** Ladybug, in a process of its own. */
export class LadybugEngine extends ProcessEngine {
  readonly fileVersion = `ladybug-${installedVersion()}`;

  constructor() {
    super(startProcess, CRASH_ADVICE);
  }

  screen(query: string, maxNesting: number): string {
    return screenQuery(query, maxNesting);
  }
}
