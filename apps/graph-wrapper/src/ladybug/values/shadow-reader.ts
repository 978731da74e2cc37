// The engine's text for a nested value is ambiguous by itself, as strings in it are not quoted.
// Read beside the value that the binding gave, it is not: that value says what comes next.
// (Casting each part instead would take list_transform, which mixes up the fields of structs.)
import type { ValueType } from '../../engine/value-type.js';
import type { Row } from '../child/session.js';
import { inexact, mayRound } from './shadows.js';

const SCALAR = /[^,\]}]*/y;
const BYTE = /\\x[0-9A-F]{2}|[^]/y;
const ID_KEYS = /^_(id|src|dst)$/;

/** The value, with each part that the binding may have rounded replaced by its exact text. */
export function restore(value: unknown, type: ValueType, shadow: unknown): unknown {
  if (value === null) return null;
  if (typeof shadow !== 'string') throw inexact('A nested value');
  return type.kind === 'SIMPLE' ? shadow : new ShadowReader(shadow).readWhole(value, type);
}

class ShadowReader {
  private position = 0;

  constructor(private readonly text: string) {}

  readWhole(value: unknown, type: ValueType): unknown {
    const exact = this.read(value, type);
    if (this.position !== this.text.length) throw inexact('A nested value');
    return exact;
  }

  /** Without a type, as within a node, the text is only passed over. */
  private read(value: unknown, type?: ValueType): unknown {
    if (value === null) return null;
    if (typeof value === 'string') {
      this.expect(value);
    } else if (Array.isArray(value)) {
      return this.readList(value, type?.kind === 'LIST' ? type.element : undefined);
    } else if (Buffer.isBuffer(value)) {
      value.forEach(() => this.take(BYTE));
    } else if (typeof value === 'object' && !(value instanceof Date) && !isId(type)) {
      return this.readEntries(value as Row, type);
    } else {
      const text = this.take(SCALAR);
      if (type && mayRound(type)) return text;
    }
    return value;
  }

  private readList(items: unknown[], type?: ValueType): unknown[] {
    this.expect('[');
    const exact = items.map((item, index) => {
      if (index > 0) this.expect(',');
      return this.read(item, type);
    });
    this.expect(']');
    return exact;
  }

  /** A struct, map, node, relationship or path. The text may order and omit keys its own way. */
  private readEntries(row: Row, type?: ValueType): Row {
    const exact = { ...row };
    const keys = new Set(Object.keys(row));
    const isElement = !type || type.kind === 'SIMPLE';
    if (isElement && row._id === null && this.text[this.position] !== '{') return row;
    this.expect('{');
    for (let isFirst = true; keys.size > 0; isFirst = false) {
      if (!isFirst && !this.accept(', ')) break;
      if (isFirst && isElement && this.text[this.position] === '}') break;
      const key = this.takeKey(keys, isElement);
      const isIdKey = isElement && ID_KEYS.test(key);
      exact[key] = this.read(row[key], isIdKey ? ID_TYPE : typeOfEntry(type, key));
    }
    this.expect('}');
    return exact;
  }

  private takeKey(keys: Set<string>, isElement: boolean): string {
    for (const key of keys) {
      const spellings = isElement && key.startsWith('_') ? [key, key.toUpperCase()] : [key];
      if (spellings.some((name) => this.accept(`${name}: `) || this.accept(`${name}=`))) {
        keys.delete(key);
        return key;
      }
    }
    throw inexact('A nested value');
  }

  private accept(text: string): boolean {
    const isNext = this.text.startsWith(text, this.position);
    if (isNext) this.position += text.length;
    return isNext;
  }

  private expect(text: string): void {
    if (!this.accept(text)) throw inexact('A nested value');
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    const text = pattern.exec(this.text)?.[0] ?? '';
    this.position += text.length;
    return text;
  }
}

const ID_TYPE: ValueType = { kind: 'SIMPLE', name: 'INTERNAL_ID' };

function isId(type?: ValueType): boolean {
  return type?.kind === 'SIMPLE' && type.name === 'INTERNAL_ID';
}

function typeOfEntry(type: ValueType | undefined, key: string): ValueType | undefined {
  if (type?.kind === 'MAP') return type.value;
  return type?.kind === 'STRUCT' ? type.fields.find(({ name }) => name === key)?.type : undefined;
}
