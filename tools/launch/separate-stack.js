import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { root } from './run.js';

// The shell ends at once and leaves the CLI running; descriptor 4 later carries the exit status.
const IN_BACKGROUND = '("$@" 4>&-; echo $? >&4) &';

/**
 * Runs `graph-olap up` outside this process's tree. Nx ends a task by signalling its tree from
 * the leaves up and then killing what is left, which would deny PostgreSQL a clean shutdown.
 * The CLI still ends with this process, since it watches the message channel.
 * @param {string[]} options
 */
export function startSeparateStack(options) {
  const command = [process.execPath, join(root, 'dist', 'cli', 'main.js'), 'up', ...options];
  const channel = spawn('/bin/sh', ['-c', IN_BACKGROUND, 'graph-olap', ...command], {
    detached: true,
    stdio: ['ignore', 'inherit', 'inherit', 'ipc', 'pipe'],
  });
  const statusPipe = /** @type {import('node:stream').Readable} */ (channel.stdio[4]);
  return {
    exitStatus: text(statusPipe).then((status) => Number(status || 1)),
    /** @param {string} service */
    restart(service) {
      if (channel.connected) channel.send({ restart: service });
    },
    stop() {
      if (channel.connected) channel.disconnect();
    },
  };
}
