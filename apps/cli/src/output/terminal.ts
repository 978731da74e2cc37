import { once } from 'node:events';
import { CommandError } from '../exit-codes.js';

/** What moves the cursor, starts an escape sequence, or reorders the text around it. */
const CONTROL = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const CHUNK_CHARACTERS = 1 << 16;

let isProgressShown = false;

/** The text with its control characters spelt out as in JSON, but for those in `kept`. */
export function printable(text: string, kept = ''): string {
  return text.replace(CONTROL, (control) => {
    if (kept.includes(control)) return control;
    return SHORT_ESCAPES[control] ?? `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

/** One line that is rewritten in place, on a terminal only. */
export function showProgress(percent: number, activity: string): void {
  const { isTTY, columns } = process.stderr;
  if (!isTTY || process.env.TERM === 'dumb') return;
  const line = `${String(percent).padStart(3)}%  ${printable(activity)}`;
  process.stderr.write(`\r${line.slice(0, (columns || 80) - 1)}\x1b[K`);
  isProgressShown = true;
}

export function clearProgress(): void {
  if (isProgressShown) process.stderr.write('\r\x1b[K');
  isProgressShown = false;
}

/** A remark for the person, kept out of what a pipe receives. */
export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(message, '\n\t')}\n`);
}

/** Writes lines to standard output, no faster than they are read. */
export async function print(lines: string[]): Promise<void> {
  clearProgress();
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
    chunk = '';
  }
  process.stdout.write(chunk);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EEXIST: 'it exists. Choose another name, or add --force',
};

/** Does something to a file, and explains the file system's refusal. */
export async function onFile<T>(verb: string, file: string, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    const { syscall, code = '' } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw new CommandError(`Cannot ${verb} ${file}: ${FILE_PROBLEMS[code] ?? code}.`);
  }
}
