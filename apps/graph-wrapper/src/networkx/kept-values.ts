type Summary = Record<string, unknown>;

/** Parsed JSON takes several times the room of its text. */
const BYTES_PER_CHARACTER = 4;

/** Executions are kept by the hundred and a value can be large, so the oldest values give way. */
export class KeptValues {
  private readonly oldestFirst: { summary: Summary; bytes: number }[] = [];
  private bytes = 0;

  constructor(private readonly limitBytes: number) {}

  /** The newest is always kept. */
  add(summary: Summary): void {
    if (!('value' in summary)) return;
    const bytes = BYTES_PER_CHARACTER * JSON.stringify(summary).length;
    this.oldestFirst.push({ summary, bytes });
    this.bytes += bytes;
    while (this.bytes > this.limitBytes && this.oldestFirst.length > 1) {
      const [oldest] = this.oldestFirst.splice(0, 1);
      this.bytes -= oldest.bytes;
      delete oldest.summary.value;
      oldest.summary.value_omitted =
        'Newer results took its place (GRAPH_OLAP_MAX_KEPT_RESULT_BYTES). Run it again.';
    }
  }
}
