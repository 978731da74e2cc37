import { unquoteName } from './text.js';
import { isName, keywordAt } from './tokenizer.js';
import type { Token } from './tokenizer.js';

/** A node `(n:Label {…})` or a relationship `-[r:TYPE*1..2 {…}]->` in a pattern. */
export interface Element {
  variable?: string;
  /** The labels or types as written. */
  tables: string[];
  /** Where labels can be inserted into the text. A bare `--` has no such place. */
  labelPlace?: number;
  /** The indexes of the tokens that are keys of its map. */
  mapKeys: number[];
}

export interface Link extends Element {
  direction: 'right' | 'left' | 'either';
  /** Set for a relationship of variable length. */
  repeat?: { mayBeZero: boolean };
}

/** `links[i]` joins `nodes[i]` to `nodes[i + 1]`. */
export interface Pattern {
  pathVariable?: string;
  nodes: Element[];
  links: Link[];
}

export function closingOf(tokens: Token[], opening: number): number {
  let closing = opening + 1;
  while (tokens[closing]?.depth > tokens[opening].depth) closing++;
  return closing;
}

/** The pattern that starts at this token, if one does. */
export function patternAt(tokens: Token[], start: number): Pattern | undefined {
  const before = tokens[start - 1]?.text;
  const keyword = keywordAt(tokens, start - 1);
  const isCall = isName(tokens[start - 1]) && !/^(MATCH|WHERE|AND|OR|XOR|NOT)$/.test(keyword ?? '');
  if (tokens[start].text !== '(' || isCall || before === '-' || before === '>') return undefined;

  const pattern: Pattern = { nodes: [], links: [] };
  for (let index = start; ;) {
    const node = nodeAt(tokens, index);
    if (!node) return undefined;
    pattern.nodes.push(node);
    const next = linkAt(tokens, closingOf(tokens, index) + 1);
    if (!next) break;
    pattern.links.push(next.link);
    index = next.end;
  }
  if (before === '=' && isName(tokens[start - 2])) pattern.pathVariable = nameAt(tokens, start - 2);
  const mayStandAlone = keyword === 'MATCH' || before === ',' || before === '=';
  return pattern.links.length > 0 || mayStandAlone ? pattern : undefined;
}

/** In lower case, as the engine compares names. */
export function nameAt(tokens: Token[], index: number): string {
  return unquoteName(tokens[index].text).toLowerCase();
}

function nodeAt(tokens: Token[], opening: number): Element | undefined {
  if (tokens[opening]?.text !== '(') return undefined;
  const { element, end } = elementAt(tokens, opening);
  const next = tokens[end]?.text;
  return next === ')' || next === '{' ? element : undefined;
}

/** Reads the variable, labels and map within a bracket; `end` is the token after the labels. */
function elementAt(tokens: Token[], opening: number): { element: Element; end: number } {
  let end = opening + 1;
  const variable = isName(tokens[end]) ? nameAt(tokens, end++) : undefined;
  const element: Element = { variable, tables: [], labelPlace: tokens[end - 1].end, mapKeys: [] };
  for (; tokens[end]?.text === ':' || tokens[end]?.text === '|'; end++) {
    if (isName(tokens[end + 1])) element.tables.push(nameAt(tokens, ++end));
  }
  const closing = closingOf(tokens, opening);
  for (let index = end; index < closing; index++) {
    const isInMap = tokens[index].depth === tokens[opening].depth + 2;
    if (isInMap && isName(tokens[index]) && tokens[index + 1]?.text === ':') {
      element.mapKeys.push(index);
    }
  }
  return { element, end };
}

function linkAt(tokens: Token[], start: number): { link: Link; end: number } | undefined {
  let index = start;
  const accept = (text: string): boolean => tokens[index]?.text === text && ++index > 0;
  const pointsLeft = accept('<');
  if (!accept('-')) return undefined;
  let detail: Omit<Link, 'direction'> = { tables: [], mapKeys: [] };
  if (tokens[index]?.text === '[') {
    const closing = closingOf(tokens, index);
    const { element, end } = elementAt(tokens, index);
    const lowerBound = tokens
      .slice(end, closing)
      .find(({ kind, text }) => kind === 'number' || text === '..');
    const repeat = tokens[end]?.text === '*' ? { mayBeZero: lowerBound?.text === '0' } : undefined;
    detail = { ...element, repeat };
    index = closing + 1;
  }
  if (!accept('-')) return undefined;
  const pointsRight = accept('>');
  const direction = pointsLeft ? 'left' : pointsRight ? 'right' : 'either';
  return { link: { ...detail, direction }, end: index };
}
