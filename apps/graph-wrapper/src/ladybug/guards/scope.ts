import { nameAt } from '../../cypher/patterns.js';
import { isName, keywordAt } from '../../cypher/tokenizer.js';
import type { Token } from '../../cypher/tokenizer.js';

const CLAUSES = ['MATCH', 'OPTIONAL', 'UNWIND', 'WITH', 'RETURN', 'UNION'];

type Variables<Known> = Map<string, Known | undefined>;

/** The variables in force as a query is read from its start, with what is known of each. */
export class Scope<Known> {
  private variables: Variables<Known> = new Map();
  /** While in a WITH clause, what it has passed on so far. */
  private passedOn?: Variables<Known>;
  /** What was in force outside each open brace, since a subquery's variables end with it. */
  private readonly outer: Variables<Known>[] = [];

  constructor(private readonly tokens: Token[]) {}

  has(name: string): boolean {
    return this.variables.has(name);
  }

  get(name: string): Known | undefined {
    return this.variables.get(name);
  }

  set(name: string, known: Known | undefined): void {
    this.variables.set(name, known);
  }

  /** To be called for each token in turn. */
  follow(index: number): void {
    const { tokens } = this;
    const { text, depth } = tokens[index];
    const [before, keyword] = [keywordAt(tokens, index - 1), keywordAt(tokens, index)];
    const isOperator = before === 'STARTS' || before === 'ENDS';
    if (text === '{') {
      this.outer.push(this.variables);
      if (keywordAt(tokens, index + 1) === 'MATCH') this.variables = new Map(this.variables);
    } else if (text === '}') {
      this.variables = this.outer.pop() ?? this.variables;
    } else if (depth === 0 && CLAUSES.includes(keyword ?? '') && !isOperator) {
      this.variables = keyword === 'UNION' ? new Map() : (this.passedOn ?? this.variables);
      this.passedOn = keyword === 'WITH' ? new Map() : undefined;
    } else if (text === '*' && this.startsItem(index)) {
      this.passedOn &&= new Map(this.variables);
    } else if (isName(tokens[index]) && depth === 0) {
      this.followName(index, before === 'AS');
    }
  }

  private followName(index: number, isAlias: boolean): void {
    const { tokens } = this;
    const name = nameAt(tokens, index);
    if (isAlias) {
      const isRenaming = this.startsItem(index - 2) && isName(tokens[index - 2]);
      this.set(name, isRenaming ? this.get(nameAt(tokens, index - 2)) : undefined);
    }
    const isWholeItem = this.startsItem(index) && !/^(\.|AS)$/i.test(tokens[index + 1]?.text);
    if (isAlias || isWholeItem) this.passedOn?.set(name, this.get(name));
  }

  private startsItem(index: number): boolean {
    return /^(WITH|RETURN|DISTINCT|,)$/i.test(this.tokens[index - 1]?.text);
  }
}
