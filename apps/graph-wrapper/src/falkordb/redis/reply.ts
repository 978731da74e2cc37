/** The server refused a command. */
export class ReplyError extends Error {}

const CARRIAGE_RETURN = 13;
const [ERROR, BULK_STRING, MINUS, ZERO] = [...'-$-0'].map((mark) => mark.charCodeAt(0));

/**
 * A cursor over one reply in the Redis protocol, version 2. The usual clients make an object of
 * every part of a reply, and round integers past 2^53.
 */
export class Reply {
  constructor(
    private readonly bytes: Buffer,
    public offset = 0,
  ) {}

  /** Enters an array, and returns its length. */
  length(): number {
    return this.number();
  }

  /** An integer that is known to be small. */
  number(): number {
    this.throwIfError();
    const { bytes } = this;
    const isNegative = bytes[++this.offset] === MINUS;
    if (isNegative) this.offset++;
    let value = 0;
    while (bytes[this.offset] !== CARRIAGE_RETURN)
      value = value * 10 + (bytes[this.offset++] - ZERO);
    this.offset += 2;
    return isNegative ? -value : value;
  }

  /** A bigint if it is past 2^53. */
  integer(): number | bigint {
    const start = this.offset + 1;
    const value = this.number();
    if (Number.isSafeInteger(value)) return value;
    return BigInt(this.bytes.toString('latin1', start, this.offset - 2));
  }

  /** Any value but an array. A null is empty. */
  text(): string {
    this.throwIfError();
    if (this.bytes[this.offset] !== BULK_STRING) return this.line();
    const length = this.number();
    if (length < 0) return '';
    const start = this.offset;
    this.offset += length + 2;
    return this.bytes.toString('utf8', start, start + length);
  }

  list<T>(readItem: () => T): T[] {
    const items: T[] = [];
    for (let left = this.length(); left > 0; left--) items.push(readItem());
    return items;
  }

  throwIfError(): void {
    if (this.bytes[this.offset] === ERROR) throw new ReplyError(this.line());
  }

  private line(): string {
    const start = this.offset + 1;
    this.offset = this.bytes.indexOf('\r\n', start) + 2;
    return this.bytes.toString('utf8', start, this.offset - 2);
  }
}
