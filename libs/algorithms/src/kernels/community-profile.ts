// Result: for each group, the property values that are most over-represented in it.
// Method: compares a value's share inside the group with its share among all other grouped nodes,
// and ranks by the pooled two-proportion z-score, which weighs the gap against the group's size.
// Encoding: values are indexes of categories. NaN is no group, or none of the values.
// Source: Fleiss, "Statistical Methods for Rates and Proportions" (1973).
import type { NodeProperty } from '../algorithm.js';
import { accumulate } from '../views/transpose.js';

export interface Trait {
  group: string;
  groupSize: number;
  property: string;
  value: string;
  count: number;
  shareInside: number;
  shareOutside: number;
  zScore: number;
}

export interface ProfileOptions {
  /** The most traits for one group. */
  top: number;
  /** The fewest members that must have a value. */
  minCount: number;
}

export function communityProfile(
  grouping: NodeProperty,
  properties: NodeProperty[],
  { top, minCount }: ProfileOptions,
): Trait[] {
  const { members, starts } = membersByGroup(grouping);
  const tallies = properties.map((property) => ({
    property,
    totals: tally(property, members, new Uint32Array(property.categories?.length ?? 0)),
    counts: new Uint32Array(property.categories?.length ?? 0),
  }));
  return (grouping.categories ?? []).flatMap((group, index) => {
    const inside = members.subarray(starts[index], starts[index + 1]);
    const [groupSize, restSize] = [inside.length, members.length - inside.length];
    const traits: Trait[] = [];
    for (const { property, totals, counts } of tallies) {
      tally(property, inside, counts);
      for (const node of inside) {
        const category = property.values[node];
        if (Number.isNaN(category)) continue;
        // Cleared at its first member, so that a value is taken once and the tally can be reused.
        const count = counts[category];
        counts[category] = 0;
        if (count < minCount) continue;
        const shares = compare(count, groupSize, totals[category] - count, restSize);
        if (!(shares.zScore > 0)) continue;
        const value = property.categories?.[category] ?? '';
        traits.push({ group, groupSize, property: property.name, value, count, ...shares });
      }
    }
    return traits.sort((a, b) => b.zScore - a.zScore).slice(0, top);
  });
}

function membersByGroup({ values, categories = [] }: NodeProperty): {
  members: Uint32Array;
  starts: Uint32Array;
} {
  const starts = new Uint32Array(categories.length + 1);
  for (const group of values) if (!Number.isNaN(group)) starts[group + 1]++;
  accumulate(starts);
  const members = new Uint32Array(starts[categories.length]);
  const next = starts.slice();
  values.forEach((group, node) => {
    if (!Number.isNaN(group)) members[next[group]++] = node;
  });
  return { members, starts };
}

function tally({ values }: NodeProperty, nodes: Uint32Array, counts: Uint32Array): Uint32Array {
  for (const node of nodes) if (!Number.isNaN(values[node])) counts[values[node]]++;
  return counts;
}

/** The z-score is NaN where there is nothing to compare: no rest, or a value that all have. */
function compare(
  count: number,
  groupSize: number,
  restCount: number,
  restSize: number,
): Pick<Trait, 'shareInside' | 'shareOutside' | 'zScore'> {
  const [shareInside, shareOutside] = [count / groupSize, restCount / restSize];
  const pooled = (count + restCount) / (groupSize + restSize);
  const standardError = Math.sqrt(pooled * (1 - pooled) * (1 / groupSize + 1 / restSize));
  return { shareInside, shareOutside, zScore: (shareInside - shareOutside) / standardError };
}
