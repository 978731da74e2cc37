// The engine misreads three kinds of pattern that name a node from earlier in the query.
import { cypherError } from '../../cypher/cypher-error.js';
import { nameAt, patternAt } from '../../cypher/patterns.js';
import type { Pattern } from '../../cypher/patterns.js';
import { isName, keywordAt, tokenize } from '../../cypher/tokenizer.js';
import type { Token } from '../../cypher/tokenizer.js';
import type { Catalog } from '../child/catalog.js';
import { tablesOf } from './pattern-tables.js';
import { Scope } from './scope.js';

/** It gives the node the edges of whichever node has the same position in another label. */
const NEVER_MATCHES =
  'This pattern can never match, and the engine would answer it wrongly: its edge types do not ' +
  'join these labels. Check the labels and the direction of each arrow against GET /schema.';
/** It changes the labels of the earlier pattern. */
const RELABELLED =
  'The engine would misread other labels on a node that is already matched. Give the labels ' +
  'only where it is first matched, or test label(n) in WHERE.';
/** It takes the name for a new variable. */
const LOST_BY_WITH =
  'The engine loses a node that UNWIND gave and WITH passed on. Pass on its key, and match it ' +
  'again by that, as in WITH n.id AS k MATCH (m:Label {id: k}).';

interface Known {
  /** What it can be; none if that is not known. */
  labels: string[];
  written: string[];
  /** The index of the token with which UNWIND named it. */
  unwoundAt?: number;
}

interface Clause {
  keyword: string;
  index: number;
}

export function refuseMisreadNodes(query: string, catalog: Catalog): void {
  const tokens = tokenize(query);
  const scope = new Scope<Known>(tokens);
  let clause: Clause = { keyword: '', index: 0 };
  let lastWith = -1;
  for (const index of tokens.keys()) {
    scope.follow(index);
    clause = clauseAt(tokens, index) ?? clause;
    if (clause.keyword === 'WITH') lastWith = clause.index;
    const isAtClause = tokens[index].depth === tokens[clause.index].depth;
    const isAlias = keywordAt(tokens, index - 1) === 'AS' && isName(tokens[index]);
    if (clause.keyword === 'UNWIND' && isAtClause && isAlias) {
      scope.set(nameAt(tokens, index), { labels: [], written: [], unwoundAt: index });
    }

    const pattern = patternAt(tokens, index);
    const isMatched = clause.keyword.endsWith('MATCH') && isAtClause;
    if (!pattern || !(isMatched || pattern.links.length > 0)) continue;
    // The engine has its own words for a name that it does not know.
    if (!namesKnownTables(pattern, catalog)) continue;

    const isRequired = isMatched && clause.keyword === 'MATCH' && tokens[index].depth === 0;
    const isChecked = isRequired || checksEnds(pattern, catalog);
    const { nodes } = tablesOf(pattern, catalog, (variable = '') => scope.get(variable)?.labels);
    for (const [place, { variable = '', tables }] of pattern.nodes.entries()) {
      const known = scope.get(variable);
      const fault =
        known && faultOf(known, { tables, fitting: nodes[place], isRequired, isChecked, lastWith });
      if (fault) throw cypherError(fault, query, tokens[index].start);
      if (variable && (isRequired || (isMatched && !scope.has(variable)))) {
        const labels = nodes[place].filter(
          (label) => !tables.length || tables.includes(label.toLowerCase()),
        );
        const written = known?.written.length ? known.written : tables;
        scope.set(variable, { ...known, labels, written });
      }
    }
  }
}

interface Use {
  /** The labels that this pattern writes. */
  tables: string[];
  /** Those of the node's labels that this pattern's edges allow. */
  fitting: string[];
  /** In a plain MATCH, and so neither optional nor in a subquery. */
  isRequired: boolean;
  /** The engine itself sees that the labels do not fit the edges. */
  isChecked: boolean;
  lastWith: number;
}

function faultOf({ labels, written, unwoundAt = Infinity }: Known, use: Use): string | undefined {
  if (use.lastWith > unwoundAt) return LOST_BY_WITH;
  if (labels.length === 0) return undefined;
  const { tables, fitting, isRequired, isChecked } = use;
  const isWithin = (all: string[]): boolean =>
    tables.every((label) => lowered(all).includes(label));
  const repeats = (all: string[]): boolean => isWithin(all) && all.length === new Set(tables).size;
  const narrows = isRequired && written.length === 0 && isWithin(labels);
  if (tables.length > 0 && !repeats(labels) && !repeats(written) && !narrows) return RELABELLED;
  return fitting.length === 0 && !isChecked ? NEVER_MATCHES : undefined;
}

/** It looks at an edge's ends only to choose among several types, or to follow several steps. */
function checksEnds({ links }: Pattern, { connections }: Catalog): boolean {
  const typeCount = new Set(connections.map(({ type }) => type)).size;
  return links.every(({ tables, repeat }) => repeat || (new Set(tables).size || typeCount) > 1);
}

function lowered(names: string[]): string[] {
  return names.map((name) => name.toLowerCase());
}

function clauseAt(tokens: Token[], index: number): Clause | undefined {
  const [before, keyword = ''] = [keywordAt(tokens, index - 1), keywordAt(tokens, index)];
  if (!/^(MATCH|WHERE|WITH|RETURN|UNWIND)$/.test(keyword)) return undefined;
  if (before === 'STARTS' || before === 'ENDS') return undefined;
  return { keyword: before === 'OPTIONAL' ? 'OPTIONAL MATCH' : keyword, index };
}

function namesKnownTables({ nodes, links }: Pattern, catalog: Catalog): boolean {
  const names = [...nodes, ...links].flatMap(({ tables }) => tables);
  const known = lowered([...catalog.properties.keys()]);
  return names.every((name) => known.includes(name));
}
