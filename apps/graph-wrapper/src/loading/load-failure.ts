import type { SkippedRowsDto, WrapperFailedDto } from '@graph-olap/contracts';
import { messageOf } from '@graph-olap/domain';
import type { InstanceErrorCode } from '@graph-olap/domain';

export class LoadFailure extends Error {
  constructor(
    readonly code: InstanceErrorCode,
    message: string,
    readonly skippedRows: SkippedRowsDto[] = [],
  ) {
    super(message);
  }

  static from(error: unknown, code: InstanceErrorCode, context = ''): LoadFailure {
    if (error instanceof LoadFailure) return error;
    if (/Buffer manager exception|out of memory/i.test(messageOf(error))) {
      const message = 'The graph does not fit in memory. Start an instance with more memory_gb.';
      return new LoadFailure('OOM_KILLED', context + message);
    }
    return new LoadFailure(code, context + messageOf(error));
  }

  report(): WrapperFailedDto {
    return {
      error_code: this.code,
      error_message: storable(this.message),
      skipped_rows: this.skippedRows,
    };
  }
}

/** The control plane cannot store a NUL character, so one in a user's key is spelled out. */
export function storable(text: string): string {
  return text.replaceAll('\0', '\\0').toWellFormed();
}
