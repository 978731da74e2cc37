import { setTimeout } from 'node:timers/promises';
import type { ErrorResponseDto } from '@graph-olap/contracts';

export const DEMO_USER = 'demo';

const RETRY_FOR_MS = 60_000;

/** Calls the public API as the demonstration's user, the way any other program would. */
export class DemoClient {
  constructor(
    readonly baseUrl: string,
    private readonly signal: AbortSignal,
  ) {}

  /** A route of the control plane; its answer comes without the envelope. */
  async api<T>(method: string, path: string, body?: object): Promise<T> {
    const answer = await this.call<{ data: T } | undefined>(method, this.baseUrl + path, body);
    return answer?.data as T;
  }

  /** Waits out a 503, which an instance gives while it is being brought back after a restart. */
  async call<T>(method: string, url: string, body?: object): Promise<T> {
    const deadline = Date.now() + RETRY_FOR_MS;
    for (;;) {
      const response = await this.send(method, url, body);
      const answer: unknown = response.status === 204 ? undefined : await response.json();
      if (response.ok) return answer as T;
      const mayPass = response.status === 503 && !url.startsWith(`${this.baseUrl}/api/`);
      if (!mayPass || Date.now() > deadline) {
        throw new Error((answer as ErrorResponseDto).error.message);
      }
      await this.pause();
    }
  }

  pause(): Promise<void> {
    return setTimeout(100, undefined, { signal: this.signal });
  }

  private send(method: string, url: string, body?: object): Promise<Response> {
    return fetch(url, {
      method,
      headers: { 'content-type': 'application/json', 'x-username': DEMO_USER },
      body: body && JSON.stringify(body),
      signal: this.signal,
    });
  }
}
