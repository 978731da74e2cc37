import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';

export function fileContent(path: string): Readable {
  return createReadStream(path, { highWaterMark: 1 << 20 });
}

export async function digestOf(algorithm: 'md5' | 'sha256', content: Readable): Promise<Buffer> {
  const hash = createHash(algorithm);
  for await (const chunk of content) hash.update(chunk);
  return hash.digest();
}

export async function sha256OfFile(path: string): Promise<string> {
  return (await digestOf('sha256', fileContent(path))).toString('hex');
}
