import { positionAt } from './parse-query.js';

/** Replaces the bytes from `start` up to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** The user's SQL with some parts replaced, and the way back to positions in the original. */
export class EditedSql {
  readonly text: string;
  private readonly edits: Edit[];

  constructor(
    private readonly original: string,
    edits: Edit[],
  ) {
    this.edits = edits.toSorted((a, b) => a.start - b.start);
    const bytes = Buffer.from(original);
    let text = '';
    let done = 0;
    for (const edit of this.edits) {
      text += bytes.toString('utf8', done, edit.start) + edit.text;
      done = edit.end;
    }
    this.text = text + bytes.toString('utf8', done);
  }

  originalOffset(editedOffset: number): number {
    let offset = editedOffset;
    for (const { start, end, text } of this.edits) {
      if (offset <= start) break;
      const length = Buffer.byteLength(text);
      if (offset < start + length) return start;
      offset += end - start - length;
    }
    return offset;
  }

  position(originalOffset: number): number {
    return positionAt(this.original, originalOffset);
  }
}
