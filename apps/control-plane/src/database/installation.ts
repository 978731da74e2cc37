import type { Database } from './database.js';

/** Names this database's files, so that another database on the same store leaves them alone. */
export class Installation {
  private constructor(readonly id: string) {}

  static async read(database: Database): Promise<Installation> {
    return new Installation(await database.value<string>('SELECT id FROM installation'));
  }
}
