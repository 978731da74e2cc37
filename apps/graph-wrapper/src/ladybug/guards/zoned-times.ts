// The engine ignores the offset when it reads '2024-01-01T12:00:00+02:00' as a TIMESTAMP, and
// honours it when it reads a TIMESTAMP_TZ. So each such reading is made to go through the latter.
import { closingOf } from '../../cypher/patterns.js';
import { applyEdits, unquoteName } from '../../cypher/text.js';
import type { Edit } from '../../cypher/text.js';
import { isName, keywordAt, tokenize } from '../../cypher/tokenizer.js';
import type { Token } from '../../cypher/tokenizer.js';
import type { Catalog } from '../child/catalog.js';
import type { Row } from '../child/session.js';

const [BEFORE, AFTER] = ['CAST(CAST(', ' AS TIMESTAMP_TZ) AS TIMESTAMP)'];
const WITH_OFFSET = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:[\d.]+[-+]\d\d(:?\d\d)?$/;
const COMPARISON = /^[<>=]$/;

export function honourOffsets(query: string, parameters: Row, catalog: Catalog): string {
  const tokens = tokenize(query);
  const edits = tokens.flatMap((token, index): Edit[] => {
    if (!hasOffset(token, parameters)) return conversionEdits(tokens, index);
    const isTime = comparedProperties(tokens, index).some((name) => catalog.isTimestamp(name));
    return isTime ? [{ ...token, text: BEFORE + token.text + AFTER }] : [];
  });
  return applyEdits(
    query,
    edits.toSorted((a, b) => a.start - b.start),
  );
}

function hasOffset({ kind, text }: Token, parameters: Row): boolean {
  if (kind === 'string') return WITH_OFFSET.test(text.slice(1, -1));
  const value = kind === 'parameter' && parameters[unquoteName(text.slice(1))];
  return typeof value === 'string' && WITH_OFFSET.test(value);
}

/** Rewrites both ends of `timestamp(x)`, `CAST(x AS TIMESTAMP)` and `CAST(x, 'TIMESTAMP')`. */
function conversionEdits(tokens: Token[], index: number): Edit[] {
  const name = keywordAt(tokens, index);
  const opening = tokens[index + 1];
  if ((name !== 'TIMESTAMP' && name !== 'CAST') || opening?.text !== '(') return [];
  const closing = closingOf(tokens, index + 1);
  if (tokens[closing]?.text !== ')') return [];

  const tail = tokens.slice(closing - 2, closing).map(({ text }) => text);
  if (name === 'CAST' && !/^(AS TIMESTAMP|, ['"]TIMESTAMP['"])$/i.test(tail.join(' '))) return [];
  const tailStart = tokens[name === 'CAST' ? closing - 2 : closing].start;
  return [
    { start: tokens[index].start, end: opening.end, text: BEFORE },
    { start: tailStart, end: tokens[closing].end, text: AFTER },
  ];
}

/** The `p` of `n.p < value`, `value < n.p` and `{p: value}`, for the value at this index. */
function comparedProperties(tokens: Token[], index: number): string[] {
  const pastOperator = (step: number): number => {
    let position = index + step;
    while (COMPARISON.test(tokens[position]?.text ?? '')) position += step;
    return position;
  };
  const [left, right] = [pastOperator(-1), pastOperator(1)];
  const candidates = [
    left < index - 1 && tokens[left - 1]?.text === '.' ? tokens[left] : undefined,
    right > index + 1 && tokens[right + 1]?.text === '.' ? tokens[right + 2] : undefined,
    tokens[index - 1]?.text === ':' ? tokens[index - 2] : undefined,
  ];
  return candidates.filter(isName).map(({ text }) => unquoteName(text));
}
