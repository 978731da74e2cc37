import { parseDeclaredType, resolveType } from '../declared-type.js';
import type { Property, SourceColumn } from '../definitions.js';
import { awkwardFieldOf, formatGraphType, isScalarType, SCALAR_TYPES } from '../graph-type.js';
import type { GraphType } from '../graph-type.js';
import type { Findings, PropertyDraft } from './drafts.js';
import { propertyNameFault, sameName } from './names.js';

export const MAX_PROPERTIES = 256;

export interface PickedColumn {
  property: Property;
  type: GraphType;
}

/** Hands out a query's columns as keys and properties, each once. Faults go to `findings`. */
export class ColumnPicker {
  private readonly taken: string[] = [];

  constructor(
    private readonly columns: SourceColumn[],
    private readonly findings: Findings,
  ) {}

  /** The name of the first column that is neither taken nor `reserved`. */
  leading(reserved?: string | null): string | undefined {
    return this.remaining().find(({ name }) => !sameName(name, reserved ?? ''))?.name;
  }

  /** Takes a readable column by name, in any letter case. */
  take(name: string, field: string): SourceColumn | undefined {
    if (this.isTaken(name)) {
      return this.findings.refuse(
        field,
        `'${name}' is used twice; keys and properties need names that differ by more than case`,
      );
    }
    this.taken.push(name);
    const matches = this.columns.filter((column) => sameName(column.name, name));
    const fault = this.faultOf(name, matches);
    return fault ? this.findings.refuse(field, fault) : matches[0];
  }

  /** Takes a column and settles its type. */
  pick(draft: PropertyDraft, field: string): PickedColumn | undefined {
    const column = this.take(draft.name, field);
    if (!column) return undefined;
    const declared = draft.type ?? naturalType(column).kind;
    const type = this.typeOf(column, declared, field);
    if (!type) return undefined;
    const awkward = this.findings.kind === 'edge' ? awkwardFieldOf(type) : undefined;
    if (awkward !== undefined) {
      return this.findings.refuse(
        field,
        `column '${column.name}' has the struct field '${awkward}', and on an edge such a name ` +
          'cannot hold a space, comma, bracket or backtick; rename the field in the SQL',
      );
    }
    if (column.loss && type.kind !== 'STRING') {
      this.findings.warn(`column '${column.name}': ${column.loss}`);
    }
    return { property: { name: draft.name, type: declared }, type };
  }

  /** The listed properties or, if none are listed, every column that is not a key. */
  properties(drafts: PropertyDraft[] | null | undefined): Property[] {
    const remainingNames = new Set(this.remaining().map(({ name }) => name));
    const wanted = drafts ?? [...remainingNames].map((name) => ({ name }));
    if (wanted.length > MAX_PROPERTIES) {
      this.findings.refuse(
        'properties',
        `${wanted.length} properties are over the limit of ${MAX_PROPERTIES}; select fewer columns`,
      );
      return [];
    }
    return wanted.flatMap((draft, i) => this.pick(draft, `properties[${i}]`)?.property ?? []);
  }

  private remaining(): SourceColumn[] {
    return this.columns.filter(({ name }) => !this.isTaken(name));
  }

  private isTaken(name: string): boolean {
    return this.taken.some((taken) => sameName(taken, name));
  }

  private faultOf(name: string, matches: SourceColumn[]): string | undefined {
    const nameFault = propertyNameFault(name);
    if (nameFault) return `the name '${name}' ${nameFault}; rename the column with AS`;
    if (matches.length === 0) {
      const available = this.columns.map((column) => column.name).join(', ');
      return `column '${name}' not found in the query's result, which has: ${available}`;
    }
    if (matches.length > 1) {
      return `the query returns ${matches.length} columns called '${name}'; rename them with AS`;
    }
    const [{ graphType, untyped, sourceType, remedy }] = matches;
    if (graphType || untyped) return undefined;
    return `column '${name}' has the unsupported type ${sourceType}. ${remedy ?? 'Cast it in the SQL'}`;
  }

  private typeOf(column: SourceColumn, text: string, field: string): GraphType | undefined {
    const declared = parseDeclaredType(text);
    if (!declared) {
      const known = [...SCALAR_TYPES, 'LIST', 'MAP', 'STRUCT'].join(', ');
      return this.findings.refuse(field, `'${text}' is not a type; use one of ${known}`);
    }
    if (column.untyped && isScalarType(declared as GraphType)) return declared as GraphType;
    const natural = naturalType(column);
    return (
      resolveType(declared, natural) ??
      this.findings.refuse(
        field,
        `type mismatch: column '${column.name}' is ${column.sourceType}, which ${text} cannot ` +
          `hold; declare it as ${formatGraphType(natural)} or cast it in the SQL`,
      )
    );
  }
}

export function naturalType(column: SourceColumn): GraphType {
  return column.graphType ?? { kind: 'STRING' };
}
