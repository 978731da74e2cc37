import type { EdgeChange, MappingDiff, NodeChange, Property } from '@graph-olap/sdk';

const SIGNS = { added: '+', removed: '-', modified: '~' };

function linesOf(value: string | Property | Property[]): string[] {
  if (typeof value === 'string') return value.trimEnd().split('\n');
  return [value].flat().map(({ name, type }) => `${name} ${type}`);
}

/** A text is shown whole, before and after; of a list, only the items that differ. */
function fieldLines(
  field: string,
  from: string | Property | Property[],
  to: typeof from,
): string[] {
  const [before, after] = [linesOf(from), linesOf(to)];
  const isShared = (line: string): boolean =>
    Array.isArray(from) && before.includes(line) && after.includes(line);
  const signed = (sign: string, lines: string[]): string[] =>
    lines.filter((line) => !isShared(line)).map((line) => `    ${sign} ${line}`);
  const lines = [...signed('-', before), ...signed('+', after)];
  return [`  ${field}:${lines.length > 0 ? '' : ' in another order'}`, ...lines];
}

function changeLines(
  title: string,
  { change_type, fields_changed, from, to }: NodeChange | EdgeChange,
): string[] {
  const fields = (fields_changed ?? []) as (keyof typeof from)[];
  const details =
    from && to ? fields.flatMap((field) => fieldLines(field, from[field], to[field])) : [];
  return [`${SIGNS[change_type]} ${title}`, ...details];
}

export function diffLines({ changes }: MappingDiff): string[] {
  return [
    ...changes.nodes.flatMap((change) => changeLines(`node ${change.label}`, change)),
    ...changes.edges.flatMap((change) => changeLines(`edge ${change.type}`, change)),
  ];
}
