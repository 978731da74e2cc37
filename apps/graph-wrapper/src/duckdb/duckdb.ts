import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { DuckDBConnection } from '@duckdb/node-api';
import { Injectable } from '@nestjs/common';
import { resourcesFor } from '../engine/sizing.js';
import { Instance } from '../instance/instance.js';
import { Settings } from '../settings.js';

/** A short-lived DuckDB for work on files. It is loaded on first use; most instances never do. */
@Injectable()
export class DuckDb {
  constructor(
    private readonly settings: Settings,
    private readonly instance: Instance,
  ) {}

  scratchFile(extension: string): string {
    return join(this.settings.scratchFolder, `${randomUUID()}.${extension}`);
  }

  async use<T>(work: (connection: DuckDBConnection) => Promise<T>): Promise<T> {
    const { DuckDBInstance } = await import('@duckdb/node-api');
    const { threads, memoryBytes } = resourcesFor(this.instance.assigned());
    const database = await DuckDBInstance.create(':memory:', {
      autoinstall_known_extensions: 'false',
      autoload_known_extensions: 'false',
      threads: String(threads),
      memory_limit: `${memoryBytes / 2}B`,
      temp_directory: this.scratchFile('spill'),
    });
    const connection = await database.connect();
    try {
      return await work(connection);
    } finally {
      connection.closeSync();
      database.closeSync();
    }
  }
}
