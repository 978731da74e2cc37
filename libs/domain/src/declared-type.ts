import { INTEGER_TYPES, isScalarType, SCALAR_TYPES } from './graph-type.js';
import type { GraphType, ScalarName, StructField } from './graph-type.js';
import { sameName } from './mapping/names.js';

/** A type as a mapping declares it: a bare LIST, MAP or STRUCT takes its parts from the source. */
export type DeclaredType =
  | { kind: ScalarName }
  | { kind: 'LIST'; element?: DeclaredType }
  | { kind: 'MAP'; key?: DeclaredType; value?: DeclaredType }
  | { kind: 'STRUCT'; fields?: { name: string; type: DeclaredType }[] };

const TOKEN = /"(?:[^"]|"")*"|[\p{L}\p{N}_]+|\S/gu;
const CLOSING: Record<string, string> = { '(': ')', '<': '>' };

class TypeParser {
  private readonly tokens: string[];

  constructor(text: string) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  parseWhole(): DeclaredType {
    const type = this.parseType();
    if (this.tokens.length > 0) throw new SyntaxError('text after the type');
    return type;
  }

  private parseType(): DeclaredType {
    let type = this.parseNamedType();
    while (this.accept('[')) {
      this.expect(']');
      type = { kind: 'LIST', element: type };
    }
    return type;
  }

  private parseNamedType(): DeclaredType {
    const name = this.tokens.shift()?.toUpperCase();
    if (name === 'LIST') {
      return { kind: name, element: this.inBrackets(() => this.parseType()) };
    }
    if (name === 'MAP') {
      return { kind: name, ...this.inBrackets(() => this.parseKeyAndValue()) };
    }
    if (name === 'STRUCT') {
      return { kind: name, fields: this.inBrackets(() => this.parseFields()) };
    }
    const kind = SCALAR_TYPES.find((scalar) => scalar === name);
    if (!kind) throw new SyntaxError('unknown type name');
    return { kind };
  }

  private parseKeyAndValue(): { key: DeclaredType; value: DeclaredType } {
    const key = this.parseType();
    this.expect(',');
    return { key, value: this.parseType() };
  }

  private parseFields(): { name: string; type: DeclaredType }[] {
    const fields = [];
    do {
      const token = this.tokens.shift() ?? '';
      const name = token.startsWith('"') ? token.slice(1, -1).replaceAll('""', '"') : token;
      fields.push({ name, type: this.parseType() });
    } while (this.accept(','));
    return fields;
  }

  private inBrackets<T>(parse: () => T): T | undefined {
    const opening = Object.keys(CLOSING).find((bracket) => this.accept(bracket));
    if (!opening) return undefined;
    const inside = parse();
    this.expect(CLOSING[opening]);
    return inside;
  }

  private accept(token: string): boolean {
    if (this.tokens[0] !== token) return false;
    this.tokens.shift();
    return true;
  }

  private expect(token: string): void {
    if (!this.accept(token)) throw new SyntaxError(`expected ${token}`);
  }
}

/** Reads `INT64`, `LIST`, `STRING[]`, `LIST<DATE>`, `MAP(STRING, INT32)` or `STRUCT(a BOOL)`. */
export function parseDeclaredType(text: string): DeclaredType | undefined {
  try {
    return new TypeParser(text).parseWhole();
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/**
 * What each scalar may be declared as, besides itself and STRING. Between integer widths, and
 * from INT64 to DOUBLE, it depends on the values, so the export checks each one.
 */
const CONVERSIONS: Partial<Record<GraphType['kind'], readonly ScalarName[]>> = {
  INT8: [...INTEGER_TYPES, 'FLOAT', 'DOUBLE'],
  INT16: [...INTEGER_TYPES, 'FLOAT', 'DOUBLE'],
  INT32: [...INTEGER_TYPES, 'DOUBLE'],
  INT64: [...INTEGER_TYPES, 'DOUBLE'],
  FLOAT: ['DOUBLE'],
  DATE: ['TIMESTAMP'],
};

/** The full type of a column declared as `declared`, or undefined if that cannot hold `source`. */
export function resolveType(declared: DeclaredType, source: GraphType): GraphType | undefined {
  switch (declared.kind) {
    case 'LIST': {
      if (source.kind !== 'LIST') return undefined;
      const element = resolveType(declared.element ?? source.element, source.element);
      return element && { kind: 'LIST', element };
    }
    case 'MAP': {
      if (source.kind !== 'MAP') return undefined;
      const key = resolveType(declared.key ?? source.key, source.key);
      const value = resolveType(declared.value ?? source.value, source.value);
      return key && value && { kind: 'MAP', key, value };
    }
    case 'STRUCT':
      if (source.kind !== 'STRUCT') return undefined;
      return resolveStruct(declared.fields ?? source.fields, source.fields);
    default:
      return scalarHolds(declared.kind, source) ? { kind: declared.kind } : undefined;
  }
}

function scalarHolds(declared: ScalarName, source: GraphType): boolean {
  if (declared === 'STRING') return isScalarType(source);
  return declared === source.kind || (CONVERSIONS[source.kind] ?? []).includes(declared);
}

function resolveStruct(
  declared: { name: string; type: DeclaredType }[],
  source: StructField[],
): GraphType | undefined {
  if (declared.length !== source.length) return undefined;
  const fields: StructField[] = [];
  for (const field of source) {
    const match = declared.find(({ name }) => sameName(name, field.name));
    const type = match && resolveType(match.type, field.type);
    if (!type) return undefined;
    fields.push({ name: field.name, type });
  }
  return { kind: 'STRUCT', fields };
}
