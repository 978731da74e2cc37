import { isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import { messageOf } from '@graph-olap/domain';
import type { CreateMapping, ValidationError } from '@graph-olap/sdk';
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import type { Document, Scalar } from 'yaml';
import { CommandError } from '../exit-codes.js';
import { onFile } from '../output/terminal.js';

const PROPERTY_FIELDS = ['name', 'type'];
/** By the field that holds them. The server ignores others, which would hide a typing mistake. */
const FIELDS: Record<string, string[]> = {
  '': [
    'name',
    'description',
    'node_definitions',
    'edge_definitions',
    'on_invalid_rows',
    'on_duplicate_key',
    'ttl',
    'inactivity_timeout',
  ],
  node_definitions: ['label', 'sql', 'primary_key', 'properties'],
  edge_definitions: ['type', 'from_node', 'to_node', 'sql', 'from_key', 'to_key', 'properties'],
  primary_key: PROPERTY_FIELDS,
  properties: PROPERTY_FIELDS,
};

interface Problem {
  /** Such as `node_definitions[0].sql`. */
  field?: string;
  message: string;
  /** In the field's text, in characters from 1. */
  position?: number;
}

/** A mapping written in YAML or JSON, which can say where in the file a fault lies. */
export class MappingFile {
  readonly mapping: CreateMapping;
  private readonly lines = new LineCounter();
  private readonly document: Document;

  static async read(path: string): Promise<MappingFile> {
    const bytes = await onFile('read', path, readFile(path));
    if (!isUtf8(bytes)) throw new CommandError(`${path} is not in UTF-8. Save it as that.`);
    return new MappingFile(path, bytes.toString());
  }

  constructor(
    readonly path: string,
    private readonly source: string,
  ) {
    this.document = parseDocument(source, { lineCounter: this.lines, prettyErrors: false });
    const { errors, warnings, contents } = this.document;
    // After the first fault of syntax, the rest are mostly its echoes.
    const [fault] = [...errors, ...warnings];
    if (fault) throw new CommandError(this.at(fault.pos[0], fault.message));
    if (!isMap(contents) || contents.get('name') == null) {
      throw new CommandError(
        this.at(0, 'A mapping needs a name and node_definitions. "graph-olap suggest" writes one.'),
      );
    }
    visit(this.document, { Scalar: (_, scalar) => keepAsText(scalar) });
    const unknown = this.checkFields(contents, '');
    if (unknown.length > 0) throw new CommandError(unknown.join('\n'));
    try {
      this.mapping = this.document.toJS();
    } catch (error) {
      throw new CommandError(`${path}: ${messageOf(error)}`);
    }
  }

  /** The server's refusal, with each fault under its line and column. */
  explain({ message, details }: ValidationError): CommandError {
    const problems = (details.errors ?? [{ field: details.field, message }]) as Problem[];
    const located = problems.map((problem) => this.at(this.offsetOf(problem), problem.message));
    return new CommandError(located.join('\n'));
  }

  private at(offset: number, message: string): string {
    const { line, col } = this.lines.linePos(offset);
    return `${this.path}:${Math.max(line, 1)}:${Math.max(col, 1)}: ${message}`;
  }

  private checkFields(node: unknown, holder: string): string[] {
    if (isSeq(node)) return node.items.flatMap((item) => this.checkFields(item, holder));
    if (!isMap(node) || !(holder in FIELDS)) return [];
    return node.items.flatMap(({ key, value }) => {
      const name = String(key);
      if (FIELDS[holder].includes(name)) return this.checkFields(value, name);
      const known = FIELDS[holder].join(', ');
      return this.at(startOf(key), `"${name}" is not a field here. The fields are: ${known}.`);
    });
  }

  /** Where the field stands or, if it was left out, what should hold it. */
  private offsetOf({ field = '', position }: Problem): number {
    const path = field.split(/[.[\]]+/).filter(Boolean);
    let node = this.document.getIn(path, true);
    if (isScalar(node) && position) return this.offsetWithin(node, position);
    while (!isNode(node) && path.pop()) node = this.document.getIn(path, true);
    return startOf(node);
  }

  /** Folding and indenting change only white space, so the other characters are matched up. */
  private offsetWithin(scalar: Scalar, position: number): number {
    const [start, end] = scalar.range ?? [0, 0];
    const isBlock = scalar.type?.startsWith('BLOCK');
    let offset = isBlock ? this.source.indexOf('\n', start) : start;
    const characters = [...String(scalar.value)].slice(0, position).filter((one) => /\S/.test(one));
    let found = start;
    for (const character of characters) {
      found = this.source.indexOf(character, offset);
      if (found < 0 || found >= end) return start;
      offset = found + character.length;
    }
    return found;
  }
}

function startOf(node: unknown): number {
  return (isNode(node) && node.range?.[0]) || 0;
}

/** Every value in a mapping is text, even `007` and `true`. */
function keepAsText(scalar: Scalar): void {
  if (scalar.value !== null && typeof scalar.value !== 'string') scalar.value = scalar.source;
}
