import { messageOf } from '@graph-olap/domain';

const PASSING_KINDS = ['INTERNAL', 'FATAL', 'INTERRUPT'];
/** The other IO errors are about what a file holds, such as damaged gzip data. */
const DISK_FAULT = /No files found|Cannot open|Could not (read|write|fsync)|Failed to|No space/;

function parseReport(text: string): Record<string, string | undefined> {
  try {
    return JSON.parse(text.slice(text.indexOf('{')));
  } catch {
    return {};
  }
}

/** A failed statement, from the report that DuckDB gives under `errors_as_json`. */
export class DuckDbError extends Error {
  /** DuckDB's class of error, such as `Binder` or `Out of Memory`. */
  readonly kind: string;
  /** Counts bytes from 0 in the statement. */
  readonly offset?: number;

  constructor(error: unknown) {
    const report = parseReport(messageOf(error));
    super(report.exception_message ?? messageOf(error));
    this.kind = report.exception_type ?? 'Invalid';
    this.offset = report.position === undefined ? undefined : Number(report.position);
  }

  /** The message, without advice about DuckDB settings that users here cannot follow. */
  get explanation(): string {
    if (this.kind === 'Out of Memory') {
      return 'The warehouse ran out of memory. Raise GRAPH_OLAP_WAREHOUSE_MEMORY_MB.';
    }
    if (this.kind === 'Permission') {
      return 'A query can read only those files in the data folder that it names itself.';
    }
    return this.message.split(/\n+(?:Please try installing|The search space|\s+file = )/)[0].trim();
  }

  /** Whether the statement or its data is at fault, rather than the machine. */
  get isLasting(): boolean {
    if (this.kind === 'IO') return !DISK_FAULT.test(this.message);
    return !PASSING_KINDS.includes(this.kind);
  }
}
