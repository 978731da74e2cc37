import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UnavailableError } from '@graph-olap/domain';
import {
  inheritedSettings,
  makePythonEnvironment,
  PYTHON_SETTING,
  PYTHON_WANTED,
  runScript,
} from '@graph-olap/processes';
import type { PythonOutcome } from '@graph-olap/processes';
import { log } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { Settings } from '../settings.js';

export interface Answer<Heading> {
  heading: Heading;
  column: Float64Array;
}

/** The build puts it beside the bundle. */
const SCRIPTS_FOLDER = fileURLToPath(new URL('./python', import.meta.url));

/** The order of Python's sets, and so many a result, depends on the hash seed. */
const REPEATABLE = { PYTHONHASHSEED: '0', OPENBLAS_NUM_THREADS: '1' };

async function askParent(): Promise<PythonOutcome> {
  process.send?.(PYTHON_WANTED);
  const [outcome] = await once(process, 'message');
  return outcome;
}

/** The door to NetworkX. Each request gets a process of its own, so ending one is always safe. */
@Injectable()
export class Python {
  private interpreter?: string;
  private preparing?: Promise<string>;

  constructor(private readonly settings: Settings) {}

  /** A request and its answer are each a line of JSON, followed by columns as raw bytes. */
  async ask<Heading>(
    request: object,
    columns: ArrayBufferView[] = [],
    signal?: AbortSignal,
  ): Promise<Answer<Heading>> {
    const bytes = columns.map((it) => new Uint8Array(it.buffer, it.byteOffset, it.byteLength));
    const output = await runScript({
      interpreter: await this.prepared(),
      path: join(SCRIPTS_FOLDER, 'bridge.py'),
      env: { ...inheritedSettings(PYTHON_SETTING), ...REPEATABLE },
      input: [`${JSON.stringify(request)}\n`, ...bytes],
      signal,
    });
    const lineEnd = output.indexOf('\n');
    return {
      heading: JSON.parse(output.toString('utf8', 0, lineEnd)),
      // Copied, since doubles must start at a multiple of 8.
      column: new Float64Array(new Uint8Array(output.subarray(lineEnd + 1)).buffer),
    };
  }

  /** The cache may be emptied at any time, and a failure is tried again at the next request. */
  private async prepared(): Promise<string> {
    if (this.interpreter && existsSync(this.interpreter)) return this.interpreter;
    this.preparing ??= this.makeEnvironment().finally(() => (this.preparing = undefined));
    this.interpreter = await this.preparing;
    return this.interpreter;
  }

  private async makeEnvironment(): Promise<string> {
    const { python, pythonFolder, parentMakesPython } = this.settings;
    const plan = { python, scriptsFolder: SCRIPTS_FOLDER, cacheFolder: pythonFolder };
    const outcome = await (parentMakesPython ? askParent() : makePythonEnvironment(plan));
    if ('interpreter' in outcome) return outcome.interpreter;
    log.warn(outcome, 'NetworkX is unavailable');
    throw new UnavailableError(
      `NetworkX is unavailable: ${outcome.cause}. Install Python 3.11 or later with its venv module ` +
        '(on Debian and Ubuntu, python3-venv), or name one in GRAPH_OLAP_PYTHON. ' +
        'On first use, pip must be able to reach a package index.',
    );
  }
}
