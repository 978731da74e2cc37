import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { Operations } from '../operations.js';
import { ScratchArea } from '../scratch-area.js';
import { Session } from './session.js';

export const DEFAULT_MEMORY_MB = 1024;
const INTERRUPT_EVERY_MS = 20;

/**
 * Gives each operation a database of its own. That costs about 15 ms, and in return no view or
 * attached file is ever stale, each query is confined to its own files, and memory goes back.
 */
export class Sessions {
  private readonly scratch: ScratchArea;
  private readonly operations = new Operations();
  private swept?: Promise<void>;

  constructor(
    scratchDir: string,
    private readonly memoryMb = DEFAULT_MEMORY_MB,
  ) {
    this.scratch = new ScratchArea(join(scratchDir, 'warehouse'));
  }

  use<T>(work: (session: Session) => Promise<T>, signal?: AbortSignal): Promise<T> {
    return this.operations.until(signal, (cancelled) => {
      // Leftovers cost only disk space, so failing to remove them must not fail a query.
      this.swept ??= this.scratch.sweep().catch(() => {});
      return this.scratch.use((folder) => this.open(folder, cancelled, work));
    });
  }

  async close(): Promise<void> {
    await this.operations.close();
    await this.swept;
  }

  private async open<T>(
    folder: string,
    signal: AbortSignal,
    work: (session: Session) => Promise<T>,
  ): Promise<T> {
    const instance = await DuckDBInstance.create(':memory:', {
      autoinstall_known_extensions: 'false',
      autoload_known_extensions: 'false',
      // It would keep every Parquet page read, up to the memory limit.
      enable_external_file_cache: 'false',
      memory_limit: `${this.memoryMb}MiB`,
      temp_directory: join(folder, 'spill'),
    });
    const connection = await instance.connect();
    // Repeated, because an interrupt that comes just before a statement starts is forgotten.
    const interrupter = setInterval(() => {
      if (signal.aborted) connection.interrupt();
    }, INTERRUPT_EVERY_MS);
    try {
      const session = new Session(connection, folder, signal);
      await session.run(`
        SET errors_as_json = true;
        SET TimeZone = 'UTC';
        SET Calendar = 'gregorian'`);
      return await work(session);
    } finally {
      clearInterval(interrupter);
      connection.closeSync();
      instance.closeSync();
    }
  }
}
