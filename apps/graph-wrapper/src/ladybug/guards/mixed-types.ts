// Where tables give one property name different types, the engine reads it rightly only from an
// element whose tables agree. Otherwise it repeats values, returns garbage or crashes. So each
// pattern is given the labels that it implies, and a reading that is still in doubt is refused.
import { cypherError } from '../../cypher/cypher-error.js';
import { nameAt, patternAt } from '../../cypher/patterns.js';
import type { Element, Pattern } from '../../cypher/patterns.js';
import { applyEdits, quoteName } from '../../cypher/text.js';
import type { Edit } from '../../cypher/text.js';
import { isName, keywordAt, tokenize } from '../../cypher/tokenizer.js';
import type { Token } from '../../cypher/tokenizer.js';
import type { Catalog } from '../child/catalog.js';
import { tablesOf } from './pattern-tables.js';
import { Scope } from './scope.js';

/** A plain scan converts these to a common type without loss. */
const CONVERTIBLE = /^(INT\d+|STRING)$/;

interface Binding {
  tables: string[];
  /** No relationship touches it, so it is read by a plain scan. */
  isScanned: boolean;
}

interface Reading {
  /** The token of the property's name, or of `*`. */
  index: number;
  /** Absent if the value comes from a list, a path or an expression. */
  from?: Binding;
}

export function settleMixedTypes(query: string, catalog: Catalog): string {
  return catalog.mixedNames.length === 0 ? query : new Analysis(query, catalog).settle();
}

class Analysis {
  private readonly tokens: Token[];
  private readonly edits: Edit[] = [];
  private readonly readings: Reading[] = [];
  /** The tables of each named element and each path, any of which a list may hold. */
  private readonly sources: string[][] = [];
  private readonly scope: Scope<Binding>;

  constructor(
    private readonly query: string,
    private readonly catalog: Catalog,
  ) {
    this.tokens = tokenize(query);
    this.scope = new Scope(this.tokens);
  }

  settle(): string {
    for (const index of this.tokens.keys()) {
      this.scope.follow(index);
      const pattern = patternAt(this.tokens, index);
      if (pattern) this.bind(pattern);
      this.noteReading(index);
    }
    for (const reading of this.readings) this.check(reading);
    return applyEdits(
      this.query,
      this.edits.toSorted((a, b) => a.start - b.start),
    );
  }

  private bind(pattern: Pattern): void {
    const bound = (variable = ''): string[] | undefined => this.scope.get(variable)?.tables;
    const { nodes, links, passed } = tablesOf(pattern, this.catalog, bound);
    const isScanned = links.length === 0;
    pattern.nodes.forEach((node, i) => this.bindElement(node, nodes[i], isScanned, ':'));
    pattern.links.forEach((link, i) => this.bindElement(link, links[i], false, '|'));
    if (pattern.pathVariable || pattern.links.some(({ repeat }) => repeat)) {
      this.sources.push([...nodes.flat(), ...passed], links.flat());
    }
  }

  private bindElement(
    element: Element,
    tables: string[],
    isScanned: boolean,
    joiner: string,
  ): void {
    const { variable = '', labelPlace } = element;
    const isNew = !this.scope.has(variable);
    const binding = this.scope.get(variable) ?? { tables, isScanned };
    binding.isScanned &&= isScanned;
    this.readings.push(...element.mapKeys.map((index) => ({ index, from: binding })));
    if (!isNew) return;
    if (variable) {
      this.scope.set(variable, binding);
      this.sources.push(tables);
    }
    if (element.tables.length > 0 || isScanned || tables.length === 0 || !labelPlace) return;
    this.edits.push({
      start: labelPlace,
      end: labelPlace,
      text: `:${tables.map(quoteName).join(joiner)}`,
    });
  }

  /** Finds `owner.name`, `owner.*` and `properties(list, 'name')`. */
  private noteReading(index: number): void {
    const { tokens } = this;
    if (tokens[index - 1]?.text === '.') {
      const isVariable = isName(tokens[index - 2]) && tokens[index - 3]?.text !== '.';
      const from = isVariable ? this.scope.get(nameAt(tokens, index - 2)) : undefined;
      this.readings.push({ index, from });
    } else if (tokens[index].kind === 'string' && tokens[index - 1]?.text === ',') {
      const opening = tokens.findLastIndex(
        ({ depth }, i) => i < index && depth < tokens[index].depth,
      );
      if (keywordAt(tokens, opening - 1) === 'PROPERTIES') this.readings.push({ index });
    }
  }

  private check({ index, from }: Reading): void {
    const { kind, text, start } = this.tokens[index];
    const wanted = kind === 'string' ? text.slice(1, -1).toLowerCase() : nameAt(this.tokens, index);
    for (const name of this.catalog.mixedNames.filter(
      (mixed) => wanted === '*' || wanted === mixed,
    )) {
      for (const tables of from ? [from.tables] : this.sources) {
        const typed = this.catalog.typesOf(name, tables);
        const types = [...new Set(typed.values())];
        if (types.length < 2) continue;
        if (from?.isScanned && types.every((type) => CONVERTIBLE.test(type))) continue;
        const list = [...typed].map(([table, type]) => `${type} on ${table}`).join(', ');
        const message =
          `The property ${name} is ${list}, and the engine cannot read it rightly from something ` +
          'that may be any of these. Name one label or type, return the element whole, or give ' +
          'the property one type (or different names) where it is mapped or written.';
        throw cypherError(message, this.query, start);
      }
    }
  }
}
