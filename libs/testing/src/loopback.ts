import { once } from 'node:events';
import { createServer } from 'node:net';
import type { AddressInfo, Server } from 'node:net';

/** Starts a server on a free port, and returns its address as `host:port`. */
export async function listenOnLoopback(server: Server): Promise<string> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** For a program that must be told its port. */
export async function unusedPort(): Promise<number> {
  const probe = createServer();
  await listenOnLoopback(probe);
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
