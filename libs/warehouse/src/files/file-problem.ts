import { OPTIONS_SUFFIX } from '../folder/data-file.js';

/** Stands in a message for the name of the options file. */
export const OPTIONS_FILE = '\0options';
const LONGEST_EXCERPT = 60;

/** Advice to set an option. `inFile` fills in the name of the options file. */
export function putOption(...choices: object[]): string {
  return `put ${choices.map((choice) => JSON.stringify(choice)).join(' or ')} in ${OPTIONS_FILE}`;
}

export function inFile(fileName: string, text: string, place?: string): string {
  const subject = place ? `${fileName}, ${place}` : fileName;
  return `${subject}: ${text.replaceAll(OPTIONS_FILE, () => fileName + OPTIONS_SUFFIX)}`;
}

/** A value or line of the user's, short enough for a message. */
export function excerpt(text: string): string {
  const characters = [...text.slice(0, 2 * LONGEST_EXCERPT)];
  const isLong = characters.length > LONGEST_EXCERPT;
  return JSON.stringify(isLong ? `${characters.slice(0, LONGEST_EXCERPT).join('')}…` : text);
}

/** A data file is broken or ambiguous. The message gives the cause and the remedy. */
export class FileProblem extends Error {
  /** @param place Such as `line 12`. */
  constructor(
    message: string,
    readonly place?: string,
  ) {
    super(message);
  }

  describe(fileName: string): string {
    return inFile(fileName, this.message, this.place);
  }
}
