import { messageOf, UnavailableError } from '@graph-olap/domain';
import { ApiException } from '@kubernetes/client-node';
import type { V1Status } from '@kubernetes/client-node';

/** The API server said no, and would say so again. */
export class Refusal extends UnavailableError {
  constructor(
    message: string,
    readonly httpStatus: number,
    readonly reason: string | undefined,
  ) {
    super(message);
  }
}

/** The client's own message holds the whole response, headers included. */
export function translate(action: string, error: unknown): UnavailableError {
  if (!(error instanceof ApiException)) {
    const cause = (error as Error).name === 'AbortError' ? 'timed out' : messageOf(error);
    return new UnavailableError(`Kubernetes did not answer when asked to ${action} (${cause}).`);
  }
  const { reason, message = `HTTP ${error.code}` } = statusIn(error.body);
  const cause = message.replace(/\.$/, '');
  // Creating a pod meets a Conflict when another is counted against the same quota just then.
  if (error.code >= 500 || error.code === 429 || reason === 'Conflict') {
    return new UnavailableError(`Kubernetes could not ${action} just now: ${cause}.`);
  }
  return new Refusal(`Kubernetes refused to ${action}: ${cause}.`, error.code, reason);
}

function statusIn(body: unknown): V1Status {
  try {
    return (typeof body === 'string' ? JSON.parse(body) : body) ?? {};
  } catch {
    return {};
  }
}
