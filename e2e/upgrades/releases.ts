import fs from 'node:fs';
import { join } from 'node:path';
import { startPostgres } from '@graph-olap/local-postgres';
import { homeLayout } from '@graph-olap/processes';
import { repositoryRoot } from '@graph-olap/testing';
import pg from 'pg';

const FOLDER = join(repositoryRoot(), 'e2e', 'upgrades', 'releases');

/** Each was written by tools/releases/record.js. */
export const RELEASES = fs.readdirSync(FOLDER);

export function recorded(release: string, file: string): any {
  return JSON.parse(fs.readFileSync(join(FOLDER, release, file), 'utf8'));
}

const TIME_COLUMNS = `
  SELECT format('UPDATE public.%I SET %s', table_name,
    string_agg(format('%1$I = %1$I + (now() - $1::timestamptz)', column_name), ', ')) AS sql
  FROM information_schema.columns
  WHERE table_schema = 'public' AND data_type = 'timestamp with time zone' GROUP BY table_name`;

/** Makes the home as the release left it, but as if that were just now, so that nothing expires. */
export async function restoreHome(release: string, home: string): Promise<void> {
  const { store, database } = homeLayout(home);
  fs.cpSync(join(FOLDER, release, 'store'), store, { recursive: true });
  const postgres = await startPostgres({ folder: database });
  const client = new pg.Client(postgres.url);
  try {
    await client.connect();
    await client.query(fs.readFileSync(join(FOLDER, release, 'database.sql'), 'utf8'));
    const { recorded_at } = recorded(release, 'release.json');
    for (const { sql } of (await client.query(TIME_COLUMNS)).rows) {
      await client.query(sql, [recorded_at]);
    }
  } finally {
    await client.end();
    await postgres.stop();
  }
}
