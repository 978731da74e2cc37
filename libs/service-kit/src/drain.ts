import type { Server, ServerResponse } from 'node:http';
import { log } from './logger.js';

/** Lets a service answer the requests that it has taken before it stops. */
export class Drain {
  private readonly underWay = new Set<ServerResponse>();
  private server?: Server;
  private onIdle?: () => void;

  constructor(private readonly shutdownSeconds: number) {}

  watch(server: Server): void {
    this.server = server;
    server.prependListener('request', (_request, response) => {
      if (this.onIdle) response.shouldKeepAlive = false;
      this.underWay.add(response);
      response.once('close', () => {
        this.underWay.delete(response);
        if (this.underWay.size === 0) this.onIdle?.();
      });
    });
  }

  /** Takes no more connections, and waits for at most half of the time that a stop may take. */
  async finishRequests(): Promise<void> {
    this.server?.close();
    if (this.underWay.size === 0) return;
    for (const response of this.underWay) response.shouldKeepAlive = false;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.onIdle = resolve;
      timer = setTimeout(resolve, (this.shutdownSeconds * 1000) / 2);
    });
    clearTimeout(timer);
    const requests = this.underWay.size;
    if (requests > 0) log.warn({ requests }, 'stopping with requests unanswered');
  }
}
