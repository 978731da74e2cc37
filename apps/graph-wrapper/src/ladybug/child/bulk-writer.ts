import type { BulkWrite } from '../../engine/bulk-writes.js';
import { BulkReader } from './bulk-reader.js';
import type { Database } from './database.js';
import { requireSoundSources } from './sources.js';
import { loadEdges } from './written-edges.js';
import { loadVectors } from './written-vectors.js';

/** COPY cannot be undone, and its checkpoints wait for every query. So it works on a draft. */
export class BulkWriter {
  private staged?: Database;

  constructor(private readonly database: Database) {}

  async stage(write: BulkWrite): Promise<void> {
    await requireSoundSources();
    const draft = await this.database.draft();
    try {
      await BulkReader.use(draft, (reader) =>
        write.kind === 'edges'
          ? loadEdges(draft, reader, write)
          : loadVectors(draft, reader, write),
      );
      this.staged = draft;
    } catch (error) {
      await draft.discard();
      throw error;
    }
  }

  async commit(): Promise<void> {
    const draft = this.staged;
    if (!draft) throw new Error('No write is staged.');
    this.staged = undefined;
    await this.database.adopt(draft);
  }
}
