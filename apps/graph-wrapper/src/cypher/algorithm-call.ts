// `CALL algo.pagerank(0.85, 20)` and its kin never reach the engine: they are algorithm runs.
import { invalid } from '../http/invalid.js';
import { unquoteName } from './text.js';
import { keywordAt, tokenize } from './tokenizer.js';
import type { Token } from './tokenizer.js';

export interface AlgorithmCall {
  name: string;
  resultProperty: string;
  parameters: Record<string, unknown>;
}

/** Each one's `parameters` are its arguments in order, with the defaults of this form. */
const PROCEDURES: AlgorithmCall[] = [
  {
    name: 'pagerank',
    resultProperty: 'pagerank',
    parameters: { damping_factor: 0.85, max_iterations: 20, tolerance: 0.0001 },
  },
  { name: 'betweenness', resultProperty: 'betweenness', parameters: { sample_size: null } },
  { name: 'wcc', resultProperty: 'component_id', parameters: {} },
  { name: 'cdlp', resultProperty: 'community', parameters: { max_iterations: 10 } },
];

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Undefined unless the query starts with `CALL algo.`. */
export function parseAlgorithmCall(
  query: string,
  given: Record<string, unknown>,
): AlgorithmCall | undefined {
  // Spares every other query a second pass of the tokenizer.
  if (!/algo/i.test(query)) return undefined;
  const tokens = tokenize(query).filter(({ kind }) => kind !== 'comment');
  while (tokens.at(-1)?.text === ';') tokens.pop();
  if (keywordAt(tokens, 0) !== 'CALL' || keywordAt(tokens, 1) !== 'ALGO') return undefined;
  if (tokens[2]?.text !== '.') return undefined;

  const procedure = findProcedure(unquoteName(tokens[3]?.text ?? ''));
  const names = Object.keys(procedure.parameters);
  const usage = `CALL algo.${procedure.name}(${names.join(', ')})`;
  const listed = tokens.slice(5, -1);
  if (tokens[4]?.text !== '(' || tokens.at(-1)?.text !== ')' || listed.some((t) => t.depth === 0)) {
    throw invalid(
      'query',
      `must be ${usage} and nothing more. Read n.${procedure.resultProperty} in a second query`,
    );
  }
  const values = splitArguments(query, listed).map((text) => valueOf(text, given));
  if (values.length > names.length) throw invalid('query', `has too many arguments for ${usage}`);
  const parameters = names.map((name, index) => [
    name,
    values[index] ?? procedure.parameters[name],
  ]);
  return { ...procedure, parameters: Object.fromEntries(parameters) };
}

function findProcedure(name: string): AlgorithmCall {
  const procedure = PROCEDURES.find((candidate) => candidate.name === name.toLowerCase());
  if (procedure) return procedure;
  const known = PROCEDURES.map((candidate) => `algo.${candidate.name}`).join(', ');
  throw invalid(
    'query',
    `may call ${known}, but not algo.${name}. Run other algorithms with POST /algo/{name}`,
  );
}

/** The text of each argument. White space within one is kept, so `1 2` is no number. */
function splitArguments(query: string, tokens: Token[]): string[] {
  const parts: Token[][] = tokens.length > 0 ? [[]] : [];
  for (const token of tokens) {
    if (token.text === ',') parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts.map((part) => query.slice(part[0]?.start ?? 0, part.at(-1)?.end ?? 0));
}

function valueOf(text: string, given: Record<string, unknown>): unknown {
  if (NUMBER.test(text)) return Number(text);
  if (text.toUpperCase() === 'NULL') return null;
  if (!text.startsWith('$')) {
    throw invalid('query', `has the argument "${text}". Give a number, NULL or a $parameter`);
  }
  const name = unquoteName(text.slice(1));
  if (Object.hasOwn(given, name)) return given[name];
  throw invalid(`parameters.${name}`, `is missing: the query uses ${text}`);
}
