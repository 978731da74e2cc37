import { DURATION_PATTERN } from '@graph-olap/domain';
import { doubleText, floatText } from '../../engine/double-text.js';
import { GRAPH_ELEMENTS, renameSimple } from '../../engine/value-type.js';
import type { Field, ValueType } from '../../engine/value-type.js';
import type { Catalog } from '../child/catalog.js';
import type { Row } from '../child/session.js';
import { isMissing } from './graph-elements.js';
import type { GraphElement, InternalId, Path } from './graph-elements.js';
import { dateText, intervalText, timestampText } from './scalars.js';
import { inexact } from './shadows.js';

/** `json` is what the API returns; `parquet` is the JSON from which DuckDB writes Parquet. */
export type Format = 'json' | 'parquet';

const quote = (text: string): string => JSON.stringify(text);

/** Writes the values of one column as JSON text. */
export class Encoder {
  private hasUnusualInterval = false;
  private hasWideInteger = false;

  constructor(
    private readonly type: ValueType,
    private readonly catalog: Catalog,
    private readonly format: Format,
  ) {}

  encode(value: unknown): string {
    return this.value(value, this.type, this.format);
  }

  /** The column's type, given the values that were written. */
  encodedType(): ValueType {
    return renameSimple(this.type, (name) => {
      // Clients read an INTERVAL in whole days to seconds; any other must reach them untouched.
      if (name === 'INTERVAL' && this.hasUnusualInterval) return 'STRING';
      // The engine makes every sum of integers INT128.
      return name === 'INT128' && !this.hasWideInteger ? 'INT64' : name;
    });
  }

  private value(value: unknown, type: ValueType, format: Format): string {
    if (value === null || value === undefined) return 'null';
    switch (type.kind) {
      case 'LIST':
        return `[${(value as unknown[]).map((item) => this.value(item, type.element, format))}]`;
      case 'STRUCT':
        return `{${this.fields(value as Row, type.fields, format)}}`;
      case 'MAP': {
        const entries = Object.entries(value).map(
          ([key, item]) =>
            `${quote(keyText(key, type.key))}:${this.value(item, type.value, format)}`,
        );
        return `{${entries}}`;
      }
      default: {
        if (!GRAPH_ELEMENTS.includes(type.name)) return this.scalar(value, type.name, format);
        const json = type.name === 'PATH' ? this.path(value as Path) : this.element(value);
        return format === 'json' || json === 'null' ? json : quote(json);
      }
    }
  }

  private fields(row: Row, fields: Field[], format: Format): string[] {
    return fields
      .filter(({ name }) => Object.hasOwn(row, name))
      .map(({ name, type }) => `${quote(name)}:${this.value(row[name], type, format)}`);
  }

  private path({ _nodes, _rels }: Path): string {
    if (!_rels || [..._nodes, ..._rels].some((e) => !e || isMissing(e))) return 'null';
    const list = (elements: GraphElement[]): string[] => elements.map((e) => this.element(e));
    return `{"_nodes":[${list(_nodes)}],"_rels":[${list(_rels)}]}`;
  }

  /** Only its own table's properties: a match over several tables pads it with the others'. */
  private element(value: unknown): string {
    const element = value as GraphElement;
    if (isMissing(element)) return 'null';
    const { _id, _label, _src, _dst } = element;
    const identity =
      _src && _dst
        ? `"_type":${quote(_label)},"_src":${idJson(_src)},"_dst":${idJson(_dst)}`
        : `"_label":${quote(_label)}`;
    const properties = this.fields(element, this.catalog.of(_label), 'json');
    return `{${[`"_id":${idJson(_id)}`, identity, ...properties]}}`;
  }

  private scalar(value: unknown, type: string, format: Format): string {
    switch (type) {
      case 'STRING':
      case 'UUID':
        return JSON.stringify(value);
      case 'DOUBLE':
      case 'FLOAT':
        if (!Number.isFinite(value)) return format === 'json' ? 'null' : `"${value}"`;
        return (type === 'DOUBLE' ? doubleText : floatText)(value as number);
      case 'DATE':
        return `"${dateText(value as Date)}"`;
      case 'TIMESTAMP':
        return `"${timestampText(value as string)}"`;
      case 'INTERVAL': {
        const text = intervalText(value as string);
        this.hasUnusualInterval ||= !DURATION_PATTERN.test(text);
        return `"${text}"`;
      }
      case 'BLOB':
        if (format === 'json') return `"${(value as Buffer).toString('base64')}"`;
        return quote((value as Buffer).toString('hex').replace(/../g, '\\x$&'));
      case 'INTERNAL_ID':
        return idJson(value as InternalId);
      case 'INT128':
        this.hasWideInteger ||= BigInt.asIntN(64, value as bigint) !== value;
        return format === 'json' ? String(value) : `"${value}"`;
      default:
        // DuckDB reads a bare DECIMAL through a double.
        return format === 'parquet' && typeof value === 'string' ? `"${value}"` : String(value);
    }
  }
}

function idJson({ table, offset }: InternalId): string {
  return `"${table}:${offset}"`;
}

/** The binding gives a map's keys as the engine's text, which has six decimals for a float. */
function keyText(key: string, type: ValueType): string {
  const name = type.kind === 'SIMPLE' ? type.name : type.kind;
  if (name === 'DOUBLE' || name === 'FLOAT') throw inexact(`A map with ${name} keys`);
  return name === 'TIMESTAMP' ? timestampText(key) : key;
}
