import { createHash } from 'node:crypto';
import { AppError } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import type { OpenObject } from '@graph-olap/storage';
import type { Result } from './result.entity.js';

function damaged({ id }: Result, fault: string): AppError {
  const message = `The file of result ${id} ${fault}. Restore the store's copy, or save it again.`;
  log.error({ result_id: id }, message);
  return new AppError('INTERNAL_ERROR', message, { resource_type: 'result', resource_id: id });
}

/** The last chunk is held back until the sum is known, so a damaged file never arrives whole. */
export async function* checkedContent(
  result: Result,
  file: OpenObject | undefined,
): AsyncGenerator<Buffer> {
  if (!file) throw damaged(result, 'is missing from the store');
  if (file.sizeBytes !== result.size_bytes) {
    file.content.destroy();
    throw damaged(result, `has ${file.sizeBytes} bytes, and had ${result.size_bytes}`);
  }
  const hash = createHash('sha256');
  let held: Buffer | undefined;
  for await (const chunk of file.content) {
    hash.update(chunk);
    if (held) yield held;
    held = chunk;
  }
  if (hash.digest('hex') !== result.sha256) throw damaged(result, 'fails its checksum');
  if (held) yield held;
}
