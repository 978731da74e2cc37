import { textList } from '../../duckdb/sql-text.js';
import type { CellColumn, Cells, Conversion } from '../conversion.js';
import { excerpt, FileProblem, putOption } from '../file-problem.js';
import { aggregate, ColumnSurvey, firstWhere, survey } from './column-survey.js';
import { DOTTED_DATES, INTEGER, READINGS } from './readings.js';
import type { Reading } from './readings.js';
import { warnOfRounding, whyText } from './type-warnings.js';
import type { DoubleColumn } from './type-warnings.js';

export interface TypedColumn {
  name: string;
  /** SQL for its value, given a row of cells. */
  value: string;
  isEmpty: boolean;
}

/** Gives each column the one type that all its values have, or else leaves it as text. */
export class TypeChooser {
  private readonly surveys: ColumnSurvey[];
  private readonly doubles: DoubleColumn[] = [];

  constructor(
    private readonly conversion: Conversion,
    private readonly cells: Cells,
    private readonly names: string[],
  ) {
    this.surveys = cells.columns.map((column, index) => {
      const text = `nullif(${this.cell(index)}, '')`;
      return new ColumnSurvey(text, this.readingsFor(column, names[index]));
    });
  }

  async choose(): Promise<TypedColumn[]> {
    await survey(this.conversion.session, this.surveys);
    const columns: TypedColumn[] = [];
    for (const [index, name] of this.names.entries()) {
      const isEmpty = await this.isEmpty(index);
      const value = this.cells.columns[index].value ?? (await this.valueOf(index));
      columns.push({ name, value, isEmpty });
    }
    await warnOfRounding(this.conversion, this.doubles);
    return columns;
  }

  private cell(index: number): string {
    const nulls = this.conversion.options.null_values ?? [];
    if (nulls.length === 0) return `c${index}`;
    return `(CASE WHEN NOT list_contains(${textList(nulls)}, c${index}) THEN c${index} END)`;
  }

  private readingsFor({ holds, value }: CellColumn, name: string): Reading[] {
    const { options } = this.conversion;
    if (value || options.text_columns?.includes(name)) return [];
    if (holds === 'numbers') return READINGS.filter(({ choice }) => choice?.setting !== ',');
    return READINGS.filter((reading) => {
      const { kind, choice } = reading;
      if (options.date_order && DOTTED_DATES.includes(reading)) return false;
      if (holds === 'strings' && kind !== 'date') return false;
      return !choice || (options[choice.option] ?? choice.setting) === choice.setting;
    });
  }

  private async isEmpty(index: number): Promise<boolean> {
    if (this.surveys[index].seen.length > 0) return false;
    return (await this.first(this.cell(index), 'true')) === null;
  }

  private async valueOf(index: number): Promise<string> {
    const column = this.surveys[index];
    const { fitting, seen, text } = column;
    if (seen.length === 0) return this.cell(index);
    const isMixed = this.cells.columns[index].holds === 'mixed';
    if (fitting.length === 0 || isMixed) {
      const reason = whyText(column, this.names[index]);
      if (reason) this.conversion.warn(reason);
      return this.cell(index);
    }
    const reading = fitting.length > 1 ? await this.settle(index, fitting) : fitting[0];
    if (reading.choice?.option !== 'decimal') return reading.value(text);
    return this.decimalValue(index, reading, fitting.length > 1);
  }

  /** Chooses between rival readings, which both fit the whole column. */
  private async settle(index: number, rivals: Reading[]): Promise<Reading> {
    const { text, seen } = this.surveys[index];
    const [first, second] = rivals;
    const doubt = await this.first(text, `${first.value(text)} <> ${second.value(text)}`);
    if (doubt === null || !first.choice) return first;

    const { option } = first.choice;
    const evidence = new Set(
      this.surveys
        .filter((other) => other.seen.length > 0 && other.fitting.length === 1)
        .filter((other) => other.fitting[0].choice?.option === option)
        .map((other) => other.fitting[0].choice?.setting),
    );
    // Semicolons are chosen where the comma marks decimals.
    const usualMark = this.cells.delimiter === ';' ? ',' : '.';
    if (option === 'decimal' && [doubt, ...seen].some((value) => value.includes(usualMark))) {
      evidence.add(usualMark);
    }
    const settled = rivals.filter(({ choice }) => evidence.has(choice?.setting));
    if (settled.length === 1) return settled[0];

    const name = this.names[index];
    const question =
      option === 'decimal' ? 'may mark decimals or thousands' : 'may have the day or month first';
    const answers = rivals.map(({ choice }) => ({ [option]: choice?.setting }));
    throw new FileProblem(
      `Column "${name}" is ambiguous: ${excerpt(doubt)} ${question}, and no other value decides ` +
        `it. To settle it, ${putOption(...answers, { text_columns: [name] })}.`,
      await this.cells.placeOf(index, doubt),
    );
  }

  private async decimalValue(index: number, reading: Reading, hadRival: boolean): Promise<string> {
    const { text, seen } = this.surveys[index];
    const { options, warn } = this.conversion;
    const name = this.names[index];
    const mark = reading.choice?.setting;
    const fraction = `[${mark}]|[eE][-+]`;
    const example =
      seen.find((value) => RegExp(fraction).test(value)) ??
      (await this.first(text, `regexp_matches(${text}, '${fraction}')`));
    if (example !== null) {
      if (mark === ',' && this.cells.delimiter === ',' && !options.decimal) {
        warn(
          `Column "${name}" is read with a decimal comma, as in ${excerpt(example)}. ` +
            `To settle it, ${putOption({ decimal: ',' }, { text_columns: [name] })}.`,
        );
      }
      this.doubles.push({ name, text, value: reading.value(text) });
      return reading.value(text);
    }

    if (this.cells.columns[index].holds === 'numbers') return reading.value(text);
    // Without one fraction, 1E5 is a code, Nan a name, and 10.200.100.123 an address.
    const hasLetters = (await this.first(text, `regexp_matches(${text}, '[A-Za-z]')`)) !== null;
    if (hasLetters) return this.cell(index);
    const grouped = await this.first(text, `regexp_matches(${text}, '[^-0-9]')`);
    const isUsual = mark === (this.cells.delimiter === ';' ? ',' : '.');
    if (options.decimal || (/[.,]/.test(grouped ?? '') && (isUsual || hadRival))) {
      return INTEGER.value(`regexp_replace(${text}, '[^-0-9]', '', 'g')`);
    }
    warn(
      `Column "${name}" is read as text, because ${excerpt(grouped ?? '')} may be a code. ` +
        `To settle it, ${putOption({ decimal: mark }, { text_columns: [name] })}.`,
    );
    return this.cell(index);
  }

  private async first(text: string, condition: string): Promise<string | null> {
    const [value] = await aggregate(this.conversion.session, [firstWhere(text, condition)]);
    return value;
  }
}
