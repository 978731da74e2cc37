import type { LoggerService } from '@nestjs/common';
import { pino } from 'pino';
import { withoutSecrets } from './redaction.js';

/** JSON lines on standard output. `GRAPH_OLAP_LOG_LEVEL` takes pino's level names. */
export const log = pino({
  level: process.env.GRAPH_OLAP_LOG_LEVEL || 'info',
  timestamp: pino.stdTimeFunctions.isoTime,
  formatters: { level: (level) => ({ level }) },
  base: { pid: process.pid },
  hooks: { streamWrite: withoutSecrets },
});

/** Nest reports each module and route it sets up, which only a developer wants to see. */
export const nestLogger: LoggerService = {
  log: (message) => log.debug(message),
  warn: (message) => log.warn(message),
  error: (message, ...context) => log.error({ context }, String(message)),
};
