import { unquoteName } from './text.js';
import { followsValue, isName, keywordAt, tokenize } from './tokenizer.js';
import type { Token } from './tokenizer.js';

export interface ReturnItem {
  /** `scope` is `*`, and `properties` is `n.*`. */
  kind: 'scope' | 'properties' | 'single';
  /** As written, without its alias; for `n.*`, the part before the dot. */
  expression: string;
  /** Its alias, or else its expression. Plain names lose their backticks. */
  name: string;
  hasAlias: boolean;
  /** Where it ends in the whole query. */
  end: number;
}

/** One query of a UNION, or the whole query if there is no UNION. */
export interface Branch {
  text: string;
  items: ReturnItem[];
  isDistinct: boolean;
  /** Where, in the whole query, the last item ends. */
  itemsEnd: number;
  /** ORDER BY, SKIP or LIMIT follows the items. */
  hasTail: boolean;
}

/** The RETURN clause of each branch. Empty for EXPLAIN and PROFILE, which return a plan. */
export function parseBranches(query: string): Branch[] {
  const tokens = tokenize(query);
  if (['EXPLAIN', 'PROFILE'].includes(keywordAt(tokens, 0) ?? '')) return [];
  const parts = split(tokens, (index) => isClause(tokens, index, ['UNION']));
  const branches = parts.map((part) =>
    parseBranch(query, keywordAt(part, 0) === 'ALL' ? part.slice(1) : part),
  );
  return branches.every((branch) => branch !== undefined) ? branches : [];
}

function parseBranch(query: string, tokens: Token[]): Branch | undefined {
  const opening = tokens.findIndex((_, index) => isClause(tokens, index, ['RETURN']));
  if (opening < 0) return undefined;
  const isDistinct = keywordAt(tokens, opening + 1) === 'DISTINCT';
  const first = opening + (isDistinct ? 2 : 1);
  const tail = tokens.findIndex(
    (_, index) => index > first && isClause(tokens, index, ['ORDER', 'SKIP', 'LIMIT']),
  );
  const listed = tokens.slice(first, tail < 0 ? undefined : tail);
  const items = split(listed, (index) => listed[index].text === ',' && listed[index].depth === 0);
  if (items.some((item) => item.length === 0)) return undefined;
  return {
    text: textOf(query, tokens),
    items: items.map((item) => parseItem(query, item)),
    isDistinct,
    itemsEnd: listed[listed.length - 1].end,
    hasTail: tail >= 0,
  };
}

function parseItem(query: string, tokens: Token[]): ReturnItem {
  const last = tokens.length - 1;
  const item = (kind: ReturnItem['kind'], expression: Token[], name = expression): ReturnItem => ({
    kind,
    expression: textOf(query, expression),
    name: nameOf(query, name),
    hasAlias: name !== expression,
    end: tokens[last].end,
  });
  if (last >= 2 && keywordAt(tokens, last - 1) === 'AS') {
    return item('single', tokens.slice(0, -2), [tokens[last]]);
  }
  if (tokens[last].text !== '*') return item('single', tokens);
  return last < 2 ? item('scope', tokens) : item('properties', tokens.slice(0, -2));
}

function nameOf(query: string, tokens: Token[]): string {
  const isPlain = tokens.every((token, i) => (i % 2 === 0 ? isName(token) : token.text === '.'));
  return isPlain ? tokens.map(({ text }) => unquoteName(text)).join('') : textOf(query, tokens);
}

function isClause(tokens: Token[], index: number, keywords: string[]): boolean {
  if (tokens[index].depth > 0 || !keywords.includes(keywordAt(tokens, index) ?? '')) return false;
  return index === 0 || followsValue(tokens, index);
}

function split(tokens: Token[], isSeparator: (index: number) => boolean): Token[][] {
  const parts: Token[][] = [[]];
  tokens.forEach((token, index) => {
    if (isSeparator(index)) parts.push([]);
    else parts[parts.length - 1].push(token);
  });
  return parts;
}

function textOf(query: string, tokens: Token[]): string {
  return query.slice(tokens[0].start, tokens[tokens.length - 1].end);
}
