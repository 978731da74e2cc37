import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

export const LOOPBACK = '127.0.0.1';

/** Below the ports that the system hands out, which any connection could take before we bind. */
const [FIRST_PORT, END_PORT] = [12_000, 32_000];
const MOST_TRIES = 100;

/** A loopback port that was free a moment ago: any, or the wanted one. Throws as `listen` does. */
export async function freePort(wanted = 0): Promise<number> {
  for (let tries = 1; ; tries++) {
    const port = wanted || randomInt(FIRST_PORT, END_PORT);
    // A client that is polling the port would otherwise keep the probe from closing.
    const probe = createServer((socket) => socket.destroy()).listen(port, LOOPBACK);
    try {
      await once(probe, 'listening');
    } catch (error) {
      if (wanted || tries === MOST_TRIES) throw error;
      continue;
    }
    await once(probe.close(), 'close');
    return port;
  }
}
