import type { DefinitionKind, SourceColumn } from '../definitions.js';

// Definitions as a user sends them: whatever is left out is inferred from the query's columns.

export interface PropertyDraft {
  name: string;
  type?: string | null;
}

export interface NodeDraft {
  label: string;
  sql: string;
  primary_key?: PropertyDraft | null;
  properties?: PropertyDraft[] | null;
}

export interface EdgeDraft {
  type: string;
  from_node: string;
  to_node: string;
  sql: string;
  from_key?: string | null;
  to_key?: string | null;
  properties?: PropertyDraft[] | null;
}

export interface Drafts {
  node_definitions: NodeDraft[];
  edge_definitions: EdgeDraft[];
}

/** What the warehouse said of one definition's SQL. */
export type SourceAnswer =
  { columns: SourceColumn[]; warnings: string[] } | { error: string; position?: number };

export interface DefinitionProblem {
  kind: DefinitionKind;
  index: number;
  /** The label or edge type. */
  name: string;
  /** The field at fault, within the definition. */
  field: string;
  message: string;
  position?: number;
}

/** Collects what is wrong with, or worth a warning about, one definition. */
export class Findings {
  readonly problems: DefinitionProblem[] = [];
  readonly warnings: string[] = [];

  constructor(
    readonly kind: DefinitionKind,
    private readonly index: number,
    private readonly name: string,
  ) {}

  refuse(field: string, problem: string, position?: number): undefined {
    const { kind, index, name } = this;
    this.problems.push({ kind, index, name, field, message: this.about(problem), position });
    return undefined;
  }

  warn(warning: string): void {
    this.warnings.push(this.about(warning));
  }

  private about(text: string): string {
    const sentence = /[.?!]$/.test(text) ? text : `${text}.`;
    return `${this.kind === 'node' ? 'Node' : 'Edge'} '${this.name}': ${sentence}`;
  }
}
