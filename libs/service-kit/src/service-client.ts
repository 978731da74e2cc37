import type { ErrorResponseDto } from '@graph-olap/contracts';
import { AppError, messageOf, UnavailableError } from '@graph-olap/domain';

export interface CallOptions {
  body?: unknown;
  signal?: AbortSignal;
  timeoutMs?: number;
}

/**
 * Calls another of our services. Its refusal is thrown as the same `AppError`; no answer at all
 * is an `UnavailableError`.
 */
export class ServiceClient {
  constructor(
    private readonly serviceName: string,
    private readonly baseUrl: string,
    private readonly credentials: Record<string, string>,
  ) {}

  async call<T>(method: string, path: string, options: CallOptions = {}): Promise<T> {
    const { status, text } = await this.send(method, path, options);
    const answer = parseJson(text);
    if (status < 300 && (text === '' || answer !== undefined)) return answer as T;
    const error = (answer as ErrorResponseDto | undefined)?.error;
    if (!error) throw new UnavailableError(`The ${this.serviceName} answered HTTP ${status}.`);
    throw new AppError(error.code, error.message, error.details, status);
  }

  private async send(
    method: string,
    path: string,
    { body, signal, timeoutMs = 30_000 }: CallOptions,
  ): Promise<{ status: number; text: string }> {
    // Not AbortSignal.any: on Node 20 it leaks, and lets a timeout signal be collected unfired.
    const controller = new AbortController();
    const abort = () => controller.abort();
    const timer = setTimeout(() => controller.abort(new Error('timed out')), timeoutMs);
    signal?.addEventListener('abort', abort);
    try {
      signal?.throwIfAborted();
      const response = await fetch(this.baseUrl + path, {
        method,
        headers: { 'content-type': 'application/json', ...this.credentials },
        body: body === undefined ? undefined : JSON.stringify(body),
        signal: controller.signal,
      });
      return { status: response.status, text: await response.text() };
    } catch (error) {
      signal?.throwIfAborted();
      const cause = messageOf((error as Error).cause ?? error);
      throw new UnavailableError(`The ${this.serviceName} did not answer (${cause}).`);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
