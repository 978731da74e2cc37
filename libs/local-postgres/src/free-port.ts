import { once } from 'node:events';
import { createServer } from 'node:net';
import type { AddressInfo } from 'node:net';

export const LOOPBACK = '127.0.0.1';

/** A loopback port that was free a moment ago: any, or the wanted one. Throws as `listen` does. */
export async function freePort(wanted = 0): Promise<number> {
  // A client that is polling the port would otherwise keep the probe from closing.
  const probe = createServer((socket) => socket.destroy()).listen(wanted, LOOPBACK);
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
