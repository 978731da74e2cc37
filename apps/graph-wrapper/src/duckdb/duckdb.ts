import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { DuckDBConnection } from '@duckdb/node-api';
import { Injectable } from '@nestjs/common';
import { resourcesFor } from '../engine/sizing.js';
import { Instance } from '../instance/instance.js';
import { Settings } from '../settings.js';
import { withDuckDb } from './with-duckdb.js';

/** DuckDB within the instance's size and scratch folder. Most instances never load it. */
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
    const { threads, memoryBytes } = resourcesFor(this.instance.assigned());
    const spillFolder = this.scratchFile('spill');
    return withDuckDb({ threads, memoryBytes: memoryBytes / 2, spillFolder }, work);
  }
}
