import { SqlError } from '../warehouse.js';
import { QueryError } from './protocol/query-error.js';

/** As Trino reads them. A doubled quote reads as two tokens, which comes to the same here. */
const TOKEN = /--[^\r\n]*|\/\*[^]*?\*\/|'[^']*'|"[^"]*"|`[^`]*`|\$\$[^]*?\$\$|\/\*|\w+|\S/gu;
const UNCLOSED = ["'", '"', '`', '/*'];
const QUERY_STARTS = ['SELECT', 'WITH', 'VALUES', 'TABLE', '('];
/** A connector's own table functions may write, or pass any SQL on to its database. */
const TABLE_FUNCTIONS = ['sequence', 'exclude_columns'];
const ONE_QUERY = 'The SQL must be exactly one SELECT query.';

/**
 * A user's text, which reaches Trino only as a subquery, where nothing but a query can stand.
 * Its brackets and quotes are known to balance, so it cannot reach outside that subquery.
 */
export class UserQuery {
  /** Up to a closing semicolon. */
  private readonly text: string;
  /** Whether it has an ORDER BY anywhere. */
  readonly mayBeOrdered: boolean;

  constructor(private readonly sql: string) {
    const tokens = [...sql.matchAll(TOKEN)].filter(([token]) => !/^(--|\/\*.)/s.test(token));
    let end = sql.length;
    while (tokens.at(-1)?.[0] === ';') end = tokens.pop()?.index ?? end;
    this.check(tokens);
    this.checkTableFunctions(tokens);
    this.text = sql.slice(0, end);
    this.mayBeOrdered = tokens.some(([token]) => token.toUpperCase() === 'ORDER');
  }

  /** Runs the statement `before (query) after`, and puts its failure in the user's terms. */
  async within<T>(before: string, after: string, run: (sql: string) => Promise<T>): Promise<T> {
    try {
      return await run(`${before} (\n${this.text}\n) ${after}`);
    } catch (error) {
      if (!(error instanceof QueryError) || !error.isLasting) throw error;
      throw this.explained(error, before.split('\n').length);
    }
  }

  private check(tokens: RegExpExecArray[]): void {
    if (!QUERY_STARTS.includes(tokens[0]?.[0].toUpperCase())) {
      throw this.fault(ONE_QUERY, tokens[0]?.index ?? 0);
    }
    const open: number[] = [];
    for (const { 0: token, index } of tokens) {
      if (token === ';') throw this.fault(ONE_QUERY, index);
      if (UNCLOSED.includes(token)) throw this.fault(`This ${token} is never closed.`, index);
      if (token === '(') open.push(index);
      if (token === ')' && open.pop() === undefined) {
        throw this.fault('This ) closes nothing.', index);
      }
    }
    if (open.length > 0) throw this.fault('This ( is never closed.', open[0]);
  }

  /** Trino may run one while it is still analysing, so this cannot be left until it has. */
  private checkTableFunctions(tokens: RegExpExecArray[]): void {
    const words = tokens.map(([token]) => token.toUpperCase());
    for (const [at, word] of words.entries()) {
      // TABLE( opens either a call, or a function's argument: a query or a table's name.
      if (word !== 'TABLE' || words[at + 1] !== '(') continue;
      if (QUERY_STARTS.includes(words[at + 2])) continue;
      let end = at + 2;
      while (words[end] !== '(' && words[end] !== ')') end++;
      const name = words
        .slice(at + 2, end)
        .join('')
        .toLowerCase();
      if (words[end] === ')' || TABLE_FUNCTIONS.includes(name)) continue;
      throw this.fault(
        `The table function ${name} is not available. Use one of: ${TABLE_FUNCTIONS.join(', ')}.`,
        tokens[at + 2].index,
      );
    }
  }

  private fault(message: string, index: number): SqlError {
    return new SqlError(message, [...this.sql.slice(0, index)].length + 1);
  }

  private explained({ message, location, errorName }: QueryError, linesBefore: number): SqlError {
    const lines = this.text.split('\n');
    const line = (location?.lineNumber ?? 0) - linesBefore - 1;
    if (!location || line < 0) return new SqlError(message);
    if (line >= lines.length) {
      if (errorName !== 'SYNTAX_ERROR') return new SqlError(message);
      const early = message.replace(/^mismatched input '\)'/, 'The query ends too early');
      return this.fault(early, this.text.trimEnd().length);
    }
    const start = lines.slice(0, line).reduce((sum, text) => sum + [...text].length + 1, 0);
    return new SqlError(message, start + location.columnNumber);
  }
}
