// The binary form that GRAPH.BULK takes: a header of names, and then each row's values.
import type { DuckDBListValue, DuckDBValue } from '@duckdb/node-api';

const TYPE = { null: 0, boolean: 1, double: 2, string: 3, integer: 4, list: 5 };
const FIRST_CAPACITY = 65_536;
/** A type and the longest value of a fixed size. */
const SCALAR_BYTES = 9;

/** FalkorDB's text ends at a NUL character. */
export class NulCharacter extends Error {}

export class BulkBuffer {
  rowCount = 0;
  length = 0;
  private bytes = Buffer.allocUnsafe(FIRST_CAPACITY);

  constructor(table: string, properties: string[]) {
    this.text(table);
    this.reserve(4);
    this.length = this.bytes.writeUInt32LE(properties.length, this.length);
    for (const property of properties) this.text(property);
  }

  /** A node's id or a list's length. */
  count(value: number): void {
    this.reserve(8);
    this.bytes.writeUInt32LE(value, this.length);
    this.length = this.bytes.writeUInt32LE(0, this.length + 4);
  }

  value(value: DuckDBValue): void {
    this.reserve(SCALAR_BYTES);
    const { bytes } = this;
    const mark = this.length++;
    if (value === null) {
      bytes[mark] = TYPE.null;
    } else if (typeof value === 'bigint') {
      bytes[mark] = TYPE.integer;
      this.length = bytes.writeBigInt64LE(value, this.length);
    } else if (typeof value === 'number') {
      bytes[mark] = TYPE.double;
      this.length = bytes.writeDoubleLE(value, this.length);
    } else if (typeof value === 'boolean') {
      bytes[mark] = TYPE.boolean;
      bytes[this.length++] = Number(value);
    } else if (typeof value === 'string') {
      bytes[mark] = TYPE.string;
      this.text(value);
    } else {
      bytes[mark] = TYPE.list;
      const { items } = value as DuckDBListValue;
      this.count(items.length);
      for (const item of items) this.value(item);
    }
  }

  finished(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  private text(text: string): void {
    if (text.includes('\0')) throw new NulCharacter('A name holds a NUL character.');
    this.reserve(3 * text.length + 1);
    this.length += this.bytes.write(text, this.length);
    this.bytes[this.length++] = 0;
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + more));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}
