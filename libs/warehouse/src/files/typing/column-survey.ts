import type { Session } from '../../duckdb/session.js';
import { quoteText } from '../../duckdb/sql-text.js';
import { CELLS } from '../conversion.js';
import { matches } from './readings.js';
import type { Reading } from './readings.js';

const SAMPLE_VALUES = 200;

/** Which readings fit every value of one column. */
export class ColumnSurvey {
  /** The first values, then each later one that ruled a reading out. */
  readonly seen: string[] = [];
  /** The value that ruled out each reading that the first values allowed. */
  readonly misfits = new Map<Reading, string>();
  private readonly proven = new Set<Reading>();
  private open: Reading[];

  /** @param text SQL for the column's text, NULL where it is empty. */
  constructor(
    readonly text: string,
    readonly allowed: Reading[],
  ) {
    this.open = allowed;
  }

  /** The best reading left, then its rival if the column allows that too. */
  get fitting(): Reading[] {
    const [best] = this.open;
    if (!best) return [];
    const rival = this.open.find(
      ({ choice }) =>
        choice && choice.option === best.choice?.option && choice.setting !== best.choice.setting,
    );
    return rival ? [best, rival] : [best];
  }

  get unproven(): Reading[] {
    return this.fitting.filter((reading) => !this.proven.has(reading));
  }

  see(value: string): void {
    this.seen.push(value);
    this.open = this.open.filter((reading) => matches(reading, value));
  }

  record(reading: Reading, misfit: string | null): void {
    if (misfit === null) {
      this.proven.add(reading);
      return;
    }
    this.misfits.set(reading, misfit);
    this.open = this.open.filter((other) => other !== reading);
    this.see(misfit);
  }
}

/**
 * Judges each column on all its values. Trying every reading on every value would be slow, so
 * the first values narrow the field, and each pass over the file tries only the best that is left.
 */
export async function survey(session: Session, columns: ColumnSurvey[]): Promise<void> {
  if (columns.length === 0) return;
  const texts = columns.map(({ text }) => text);
  const sample = await session.rows<(string | null)[]>(
    `SELECT ${texts.join(', ')} FROM ${CELLS} LIMIT ${SAMPLE_VALUES}`,
  );
  for (const row of sample) {
    row.forEach((value, index) => value !== null && columns[index].see(value));
  }
  const unseen = columns.filter(({ seen }) => seen.length === 0);
  const anyValues = await aggregate(
    session,
    unseen.map(({ text }) => `min(${text})`),
  );
  anyValues.forEach((value, index) => value !== null && unseen[index].see(value));

  for (;;) {
    const trials = columns
      .filter(({ seen }) => seen.length > 0)
      .flatMap((column) => column.unproven.map((reading) => ({ column, reading })));
    if (trials.length === 0) return;
    const misfits = await aggregate(
      session,
      trials.map(({ column, reading }) => firstWhere(column.text, isMisfit(column.text, reading))),
    );
    trials.forEach(({ column, reading }, index) => column.record(reading, misfits[index]));
  }
}

function isMisfit(text: string, reading: Reading): string {
  return `CASE WHEN regexp_full_match(${text}, ${quoteText(reading.pattern)})
    THEN ${reading.value(text)} IS NULL ELSE true END`;
}

/** An aggregate: the column's first value for which the condition holds. */
export function firstWhere(text: string, condition: string): string {
  return `arg_min(CASE WHEN ${condition} THEN ${text} END, rowid)`;
}

/** Works out several aggregates in one pass over the cells. */
export async function aggregate(session: Session, parts: string[]): Promise<(string | null)[]> {
  if (parts.length === 0) return [];
  const [row] = await session.rows<(string | null)[]>(`SELECT ${parts.join(', ')} FROM ${CELLS}`);
  return row;
}
