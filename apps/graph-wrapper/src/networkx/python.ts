import { existsSync } from 'node:fs';
import { messageOf, UnavailableError } from '@graph-olap/domain';
import { PIP_SETTING } from '@graph-olap/processes';
import { log } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { Settings } from '../settings.js';
import { runScript } from './python-process.js';

export interface Answer<Heading> {
  heading: Heading;
  column: Float64Array;
}

const SYSTEM_SETTING = /^(PATH|HOME|TMPDIR|LD_LIBRARY_PATH)$/;

/** The order of Python's sets, and so many a result, depends on the hash seed. */
const REPEATABLE = { PYTHONHASHSEED: '0', OPENBLAS_NUM_THREADS: '1' };

function inherited(...patterns: RegExp[]): NodeJS.ProcessEnv {
  const isWanted = (name: string): boolean => patterns.some((pattern) => pattern.test(name));
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => isWanted(name)));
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
      file: 'bridge.py',
      env: { ...inherited(SYSTEM_SETTING), ...REPEATABLE },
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
    const { python, pythonFolder } = this.settings;
    try {
      const env = inherited(SYSTEM_SETTING, PIP_SETTING);
      const script = { interpreter: python, file: 'make_environment.py', env };
      return String(await runScript({ ...script, args: [pythonFolder] })).trim();
    } catch (error) {
      const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
      const cause = isMissing ? `${python} is not installed` : messageOf(error).replace(/\.$/, '');
      log.warn({ cause }, 'NetworkX is unavailable');
      throw new UnavailableError(
        `NetworkX is unavailable: ${cause}. Install Python 3.11 or later with its venv module ` +
          '(on Debian and Ubuntu, python3-venv), or name one in GRAPH_OLAP_PYTHON. ' +
          'On first use, pip must be able to reach a package index.',
      );
    }
  }
}
