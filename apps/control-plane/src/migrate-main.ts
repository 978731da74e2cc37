// Brings the database's schema up to date and ends, so that a rollout can stop at a failure.
import 'reflect-metadata';
import { messageOf } from '@graph-olap/domain';
import { Environment, log, StartupError } from '@graph-olap/service-kit';
import { openDatabase } from './database/open-database.js';

const POOL_SIZE = 2;

try {
  const database = await openDatabase(new Environment().text('DATABASE_URL'), POOL_SIZE);
  await database.close();
  log.info('the database is up to date');
} catch (error) {
  log.fatal(error instanceof StartupError ? {} : { err: error }, messageOf(error));
  process.exitCode = 1;
}
