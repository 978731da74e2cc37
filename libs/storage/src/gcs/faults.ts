import { messageOf, UnavailableError } from '@graph-olap/domain';

const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];

const REMEDIES: Record<number, string> = {
  401: 'Give the service Application Default Credentials.',
  403: "Grant the service's account roles/storage.objectUser on the bucket.",
  404: 'Check that the bucket in GRAPH_OLAP_GCS_BUCKET exists.',
};

/** Google's client puts an HTTP status in `code` or in `status`, by the kind of request. */
export function statusOf(error: unknown): number | undefined {
  const { code, status } = error as { code?: unknown; status?: unknown };
  return [code, status].map(Number).find((value) => value >= 300 && value < 600);
}

/** A failure of a request to the bucket, in words that may be logged and shown. */
export class GcsError extends UnavailableError {
  readonly gcsStatus: number | undefined;

  constructor(task: string, error: unknown) {
    const status = statusOf(error);
    // An upload's id is all that it takes to write to that upload.
    const cause = messageOf(error).replace(/upload_id=[^\s&]+/g, 'upload_id=…');
    const answer = status ? `HTTP ${status}: ${cause.trim()}` : cause;
    super(`Cannot ${task} (${answer}). ${REMEDIES[status ?? 0] ?? ''}`.trimEnd());
    this.gcsStatus = status;
  }
}

/** With no status there was no answer, or a damaged one. */
export function mayPass(error: unknown): boolean {
  if (!(error instanceof GcsError)) return false;
  return error.gcsStatus === undefined || PASSING_STATUSES.includes(error.gcsStatus);
}

export function ifNotFound(error: unknown): undefined {
  if (statusOf(error) === 404) return undefined;
  throw error;
}
