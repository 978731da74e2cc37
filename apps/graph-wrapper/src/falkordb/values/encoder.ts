import { doubleText } from '../../engine/double-text.js';
import { GRAPH_ELEMENTS, MIXED, MIXED_NAME } from '../../engine/value-type.js';
import type { ValueType } from '../../engine/value-type.js';
import type { Catalog, StoredTable } from '../child/catalog.js';
import type { Element, Value } from './value.js';

const quote = (text: string): string => JSON.stringify(text);
const JSON_TEXT_IN_PARQUET = [...GRAPH_ELEMENTS, MIXED_NAME];

/** Writes values as the JSON that the API returns, or as that from which DuckDB writes Parquet. */
export class Encoder {
  constructor(
    private readonly catalog: Catalog,
    private readonly format: 'json' | 'parquet',
  ) {}

  encode(value: Value, type: ValueType, format = this.format): string {
    if (value === null) return 'null';
    if (
      format === 'parquet' &&
      type.kind === 'SIMPLE' &&
      JSON_TEXT_IN_PARQUET.includes(type.name)
    ) {
      return quote(this.encode(value, type, 'json'));
    }
    if (typeof value === 'number') {
      if (Number.isFinite(value)) return doubleText(value);
      return format === 'json' ? 'null' : `"${value}"`;
    }
    if (typeof value !== 'object') return JSON.stringify(value);
    if (Array.isArray(value)) {
      const itemType = type.kind === 'LIST' ? type.element : MIXED;
      return `[${value.map((item) => this.encode(item, itemType, format))}]`;
    }
    switch (value.kind) {
      case 'INT64':
        return `${value.value}${type.kind === 'SIMPLE' && type.name === 'DOUBLE' ? '.0' : ''}`;
      case 'DATE':
      case 'TIMESTAMP':
        return quote(value.text);
      case 'STRUCT': {
        const untyped = (name: string) => ({ name, type: MIXED });
        const fields = type.kind === 'STRUCT' ? type.fields : [...value.fields.keys()].map(untyped);
        const encoded = fields.map(
          (f) =>
            `${quote(f.name)}:${this.encode(value.fields.get(f.name) ?? null, f.type, format)}`,
        );
        return `{${encoded}}`;
      }
      case 'PATH':
        return `{"_nodes":${this.json(value.nodes)},"_rels":${this.json(value.edges)}}`;
      default:
        return this.element(value);
    }
  }

  private json(value: Value): string {
    return this.encode(value, MIXED, 'json');
  }

  /** The engine leaves out a property that is NULL; here every one of its table is there. */
  private element({ table, id, ends, properties }: Element): string {
    const [source, target] = (ends ?? []).map((end) => idJson(this.catalog.labelOf(end), end));
    const identity = ends
      ? `"_type":${quote(table.name)},"_src":${source},"_dst":${target}`
      : `"_label":${quote(table.name)}`;
    const values = table.properties.map(
      ({ name }) => `${quote(name)}:${this.json(properties.get(name) ?? null)}`,
    );
    return `{${[`"_id":${idJson(table, id)}`, identity, ...values]}}`;
  }
}

function idJson({ number, firstId }: StoredTable, id: number): string {
  return `"${number}:${id - firstId}"`;
}
