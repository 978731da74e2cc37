// Which nodes a link may join. Links have no direction, but are reported from source to target.
import { sameName } from '@graph-olap/domain';
import type { Inputs } from '../../algorithm.js';
import type { Csr } from '../../csr.js';
import { invalid } from '../../parameters.js';
import type { LabelRange } from '../model.js';

export interface LabelPair {
  source: LabelRange;
  target: LabelRange;
}

export function has({ start, end }: LabelRange, node: number): boolean {
  return node >= start && node < end;
}

export function sizeOf({ start, end }: LabelRange): number {
  return end - start;
}

export function pairCount({ source, target }: LabelPair): number {
  if (source.name !== target.name) return sizeOf(source) * sizeOf(target);
  return (sizeOf(source) * (sizeOf(source) - 1)) / 2;
}

/** Visits each link of a simple undirected graph between the two labels once. */
export function forEachLink(
  { offsets, targets }: Csr,
  { source, target }: LabelPair,
  visit: (u: number, v: number) => void,
): void {
  const isOneLabel = source.name === target.name;
  for (let u = source.start; u < source.end; u++) {
    for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) {
      const v = targets[edge];
      if (has(target, v) && !(isOneLabel && v < u)) visit(u, v);
    }
  }
}

export function countLinks(links: Csr, pair: LabelPair): number {
  let count = 0;
  forEachLink(links, pair, () => count++);
  return count;
}

export function isLinked({ offsets, targets }: Csr, u: number, v: number): boolean {
  let [low, high] = [offsets[u], offsets[u + 1]];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (targets[middle] === v) return true;
    if (targets[middle] < v) low = middle + 1;
    else high = middle;
  }
  return false;
}

/** The pairs of labels whose links are to be learnt: those asked for, or all that have any. */
export function pairsToLearn(links: Csr, { labels = [], values }: Inputs): LabelPair[] {
  const [source, target] = ['source_label', 'target_label'].map((field) => {
    if (values[field] === null) return undefined;
    const label = labels.find(({ name }) => sameName(name, String(values[field])));
    if (label) return label;
    const known = labels.map(({ name }) => name).join(', ');
    throw invalid(field, `${values[field]} is not selected. Choose from: ${known}`);
  });
  if (source && target) return [{ source, target }];
  if (source || target) throw invalid('source_label', 'and target_label go together. Send both');
  return labels
    .flatMap((first, index) => labels.slice(index).map((second) => oriented(first, second)))
    .filter((pair) => countLinks(links, pair) > 0);
}

function oriented(first: LabelRange, second: LabelRange): LabelPair {
  const isReversed = second.pointsTo.includes(first.name) && !first.pointsTo.includes(second.name);
  return isReversed ? { source: second, target: first } : { source: first, target: second };
}

/** Those of a model's pairs whose labels are both selected. */
export function pairsToPredict(learnt: [string, string][], { labels = [] }: Inputs): LabelPair[] {
  const pairs = learnt.flatMap((names) => {
    const [source, target] = names.map((name) => labels.find((label) => label.name === name));
    return source && target ? [{ source, target }] : [];
  });
  if (pairs.length > 0) return pairs;
  const known = learnt.map((names) => names.join(' to ')).join(', ');
  throw invalid('model_name', `has learnt links from ${known}. Select those labels`);
}
