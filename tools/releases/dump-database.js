import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import pg from 'pg';

/** Stands in for the key that was issued. The test signs in with it. */
const PLACEHOLDER_KEY = `golap_${'0'.repeat(64)}`;

const FORGET_THE_MACHINE = `
  DELETE FROM export_workers;
  UPDATE export_jobs SET claimed_by = 'worker';
  UPDATE instances SET wrapper_url = NULL`;

/** @param {string} key */
const hashOf = (key) => createHash('sha256').update(key).digest('hex');

/**
 * Plain SQL that any client can run, without a word of the machine that wrote it.
 * @param {string} url
 * @param {string | undefined} apiKey
 */
export async function dumpDatabase(url, apiKey) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(FORGET_THE_MACHINE).finally(() => client.end());

  const options = ['--inserts', '--no-owner', '--no-privileges', '--encoding=UTF8'];
  const dump = execFileSync('pg_dump', [...options, url], { encoding: 'utf8' });
  // Comments and psql's own commands start a line; those within a function are indented.
  const statements = dump.split('\n').filter((line) => line && !/^(--|\\)/.test(line));
  const sql = `${statements.join('\n')}\n`;
  if (!apiKey) return sql;
  return sql
    .replaceAll(hashOf(apiKey), hashOf(PLACEHOLDER_KEY))
    .replaceAll(apiKey.slice(0, 12), PLACEHOLDER_KEY.slice(0, 12));
}
