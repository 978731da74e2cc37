import { isUtf8 } from 'node:buffer';
import { createReadStream, createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline as connect } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import iconv from 'iconv-lite';
import type { Conversion } from './conversion.js';
import { excerpt, FileProblem, putOption } from './file-problem.js';

const CHUNK_BYTES = 1 << 20;
const LEGACY_ENCODING = 'windows-1252';
const GZIP_MARK = '1f8b';
/** Longest first: UTF-32's mark starts with UTF-16's. */
const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];
/** Zip (xlsx), the older Office container (xls) and Parquet. */
const BINARY_MARKS = ['504b0304', 'd0cf11e0', '5041523115'];

/** Writes the file as plain UTF-8 into the session's folder, and returns that copy's path. */
export async function decodeToUtf8(conversion: Conversion): Promise<string> {
  const { session, path, options } = conversion;
  const target = join(session.folder, 'decoded.txt');
  try {
    const isGzip = startsWith(await firstChunk(createReadStream(path)), GZIP_MARK);
    const open = (): AsyncIterable<Buffer> => {
      const file = createReadStream(path, { highWaterMark: CHUNK_BYTES, signal: session.signal });
      return isGzip ? connect(file, createGunzip({ chunkSize: CHUNK_BYTES }), () => {}) : file;
    };
    const encoding =
      markedEncoding(await firstChunk(open())) ??
      options.encoding ??
      (await unmarkedEncoding(open(), conversion));
    await pipeline(decode(open(), encoding), createWriteStream(target));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    throw new FileProblem(`The gzip data is damaged (${message}). Compress or fetch it again.`);
  }
  return target;
}

async function firstChunk(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  for await (const chunk of chunks) return chunk;
  return Buffer.alloc(0);
}

function startsWith(bytes: Buffer, hex: string): boolean {
  return bytes.toString('hex', 0, hex.length / 2) === hex;
}

function markedEncoding(head: Buffer): string | undefined {
  if (BINARY_MARKS.some((mark) => startsWith(head, mark))) {
    throw new FileProblem('This is not a text file. Give it the extension of its real format.');
  }
  const marked = BYTE_ORDER_MARKS.find(([mark]) => startsWith(head, mark));
  if (marked) return marked[1];
  // Without a mark, UTF-16 shows as a zero byte beside each ASCII character.
  const start = head.toString('latin1', 0, 4);
  if (/^([^\0]\0){2}/.test(start)) return 'utf-16le';
  return /^(\0[^\0]){2}/.test(start) ? 'utf-16be' : undefined;
}

/** Pieces of the file that end between characters, in any encoding that extends ASCII. */
async function* wholeLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  for await (const chunk of chunks) {
    const end = chunk.lastIndexOf('\n') + 1;
    if (end > 0) {
      yield Buffer.concat([...held, chunk.subarray(0, end)]);
      held = [];
    }
    held.push(chunk.subarray(end));
  }
  yield Buffer.concat(held);
}

function countLines(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(0x0a); at >= 0; at = bytes.indexOf(0x0a, at + 1)) count++;
  return count;
}

async function unmarkedEncoding(chunks: AsyncIterable<Buffer>, { warn }: Conversion) {
  let line = 1;
  let firstInvalid: { place: string; text: string } | undefined;
  let hasUtf8 = false;
  for await (const piece of wholeLines(chunks)) {
    const text = piece.toString();
    hasUtf8 ||= /[^\0-\x7f\ufffd]/.test(text);
    if (!firstInvalid && !isUtf8(piece)) {
      const lines = piece.toString('latin1').split('\n');
      const index = lines.findIndex((candidate) => !isUtf8(Buffer.from(candidate, 'latin1')));
      const legacy = iconv.decode(Buffer.from(lines[index], 'latin1'), LEGACY_ENCODING);
      firstInvalid = { place: `line ${line + index}`, text: excerpt(legacy.trim()) };
    }
    line += countLines(piece);
  }
  if (!firstInvalid) return 'utf-8';
  const remedy = putOption({ encoding: LEGACY_ENCODING });
  if (hasUtf8) {
    throw new FileProblem(
      `${firstInvalid.text} is not UTF-8, though other parts of the file seem to be. Save the ` +
        `file as UTF-8, or name its encoding: for example, ${remedy}.`,
      firstInvalid.place,
    );
  }
  warn(
    `The file is not UTF-8, and is read as Windows-1252: ${firstInvalid.text}. ` +
      `To confirm that, ${remedy}; or name the right encoding there.`,
    firstInvalid.place,
  );
  return LEGACY_ENCODING;
}

async function* decode(chunks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding as iconv.Encoding);
  let line = 1;
  // In UTF-8 the replacement character may be the file's own, so judge by the bytes there.
  const isUnicode = /^utf-?(8|16|32)/i.test(encoding);
  const isUtf8Named = /^utf-?8/i.test(encoding);
  for await (const piece of isUtf8Named ? wholeLines(chunks) : chunks) {
    const text = decoder.write(piece);
    const isDamaged = isUnicode ? isUtf8Named && !isUtf8(piece) : text.includes('\ufffd');
    if (isDamaged) {
      const before = Buffer.from(text.slice(0, text.indexOf('\ufffd')));
      throw new FileProblem(
        `The text is not valid ${encoding}. Save the file as UTF-8, or name its encoding: ` +
          `for example, ${putOption({ encoding: 'shift_jis' })}.`,
        `line ${line + countLines(before)}`,
      );
    }
    line += countLines(piece);
    yield text;
  }
  yield decoder.end() ?? '';
}
