import { fstatSync } from 'node:fs';
import type { LoggerService } from '@nestjs/common';
import { destination, pino } from 'pino';
import { withoutSecrets } from './redaction.js';

const STANDARD_OUTPUT = 1;

/** A file takes a line faster than another thread can be woken. A pipe's reader could stall us. */
const output = fstatSync(STANDARD_OUTPUT).isFile()
  ? destination({ dest: STANDARD_OUTPUT, sync: true })
  : undefined;

/** JSON lines on standard output. `GRAPH_OLAP_LOG_LEVEL` takes pino's level names. */
export const log = pino(
  {
    level: process.env.GRAPH_OLAP_LOG_LEVEL || 'info',
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    base: { pid: process.pid },
    hooks: { streamWrite: withoutSecrets },
  },
  output,
);

/** Nest reports each module and route it sets up, which only a developer wants to see. */
export const nestLogger: LoggerService = {
  log: (message) => log.debug(message),
  warn: (message) => log.warn(message),
  error: (message, ...context) => log.error({ context }, String(message)),
};
