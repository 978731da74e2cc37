import fs from 'node:fs/promises';
import iconv from 'iconv-lite';
import { OPTIONS_SUFFIX } from '../folder/data-file.js';
import { FileProblem, OPTIONS_FILE } from './file-problem.js';

/** What `<file>.options.json` can settle. Anything left out is worked out from the file. */
export interface FileOptions {
  encoding?: string;
  delimiter?: string;
  quote?: string;
  sheet?: string;
  header?: boolean;
  skip_rows?: number;
  footer_rows?: number;
  decimal?: '.' | ',';
  date_order?: 'dmy' | 'mdy';
  null_values?: string[];
  text_columns?: string[];
}

type Rule = [expected: string, accepts: (value: unknown) => boolean];

const isText = (value: unknown): value is string => typeof value === 'string';
const oneOf = (...choices: unknown[]): Rule => [
  choices.map((choice) => JSON.stringify(choice)).join(' or '),
  (value) => choices.includes(value),
];
const COUNT: Rule = [
  'a whole number',
  (value) => Number.isSafeInteger(value) && Number(value) >= 0,
];
const TEXTS: Rule = ['a list of strings', (value) => Array.isArray(value) && value.every(isText)];

const RULES: Record<keyof FileOptions, Rule> = {
  encoding: [
    'an encoding, such as "windows-1251" or "shift_jis"',
    (value) => isText(value) && iconv.encodingExists(value),
  ],
  delimiter: ['one character', (value) => isText(value) && /^[^\0\r\n"']$/u.test(value)],
  quote: oneOf('"', "'", ''),
  sheet: ["a sheet's name", isText],
  header: oneOf(true, false),
  skip_rows: COUNT,
  footer_rows: COUNT,
  decimal: oneOf('.', ','),
  date_order: oneOf('dmy', 'mdy'),
  null_values: TEXTS,
  text_columns: TEXTS,
};

export async function readOptions(dataPath: string): Promise<FileOptions> {
  const bytes = await fs.readFile(dataPath + OPTIONS_SUFFIX).catch((error) => {
    if (error.code === 'ENOENT' || error.code === 'ENAMETOOLONG') return undefined;
    throw new FileProblem(`${OPTIONS_FILE} cannot be read (${error.code}). Mend or remove it.`);
  });
  if (!bytes) return {};
  // PowerShell writes UTF-16 unless told otherwise.
  const options = parseObject(iconv.decode(bytes, bytes[0] === 0xff ? 'utf-16le' : 'utf-8'));
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      const known = Object.keys(RULES).join(', ');
      throw new FileProblem(`${OPTIONS_FILE} has the unknown option "${name}". Use: ${known}.`);
    }
    const [expected, accepts] = RULES[name as keyof FileOptions];
    if (!accepts(value)) throw new FileProblem(`"${name}" in ${OPTIONS_FILE} must be ${expected}.`);
  }
  return options;
}

function parseObject(text: string): object {
  try {
    if (text.trimStart().startsWith('{')) return JSON.parse(text);
  } catch {
    // Reported below.
  }
  throw new FileProblem(`${OPTIONS_FILE} must hold one JSON object, such as {"decimal":","}.`);
}
