import type { Algorithm, Column, PropertyParameter } from '../algorithm.js';
import { cdlp } from '../kernels/cdlp.js';
import { communityProfile } from '../kernels/community-profile.js';
import type { Trait } from '../kernels/community-profile.js';
import { modularityByGroup } from '../kernels/partition-modularity.js';
import { transposeBytes } from '../views/transpose.js';
import { maxIterations } from './common-parameters.js';
import { completeProperty } from './complete-property.js';

const COMMUNITY_PROPERTY: PropertyParameter = {
  name: 'community_property',
  type: 'property',
  as: 'category',
  required: true,
  description: 'The node property whose values are the groups.',
};

function countDistinct(labels: Uint32Array): number {
  const isUsed = new Uint8Array(labels.length);
  for (const label of labels) isUsed[label] = 1;
  return isUsed.reduce((count, used) => count + used, 0);
}

const CDLP: Algorithm = {
  name: 'cdlp',
  displayName: 'Community detection by label propagation',
  category: 'community',
  description: 'Finds communities by synchronous label propagation, as LDBC Graphalytics has it.',
  longDescription:
    "In each step every node takes its neighbours' commonest label, that of the smallest key on " +
    'a tie. Each edge counts at both its ends, so a self-loop counts twice. Nothing is random.',
  returns:
    'An INT64 for each node: the place in key order, from 0, of the node its label came from.',
  parameters: [maxIterations(10, 'The most steps to take.')],
  writes: 'INT64',
  ignoresDirection: true,
  needsKeyOrder: true,
  estimate: (size) =>
    transposeBytes({ ...size, isWeighted: false }) + (10 + 4 * size.threads) * size.nodeCount,
  run(graph, { values, keyOrder }, context) {
    if (!keyOrder) throw new Error('cdlp was run without the order of the keys.');
    const { labels, ...convergence } = cdlp(
      graph,
      keyOrder,
      Number(values.max_iterations),
      context,
    );
    return { values: labels, summary: { communities: countDistinct(labels), ...convergence } };
  },
};

const MODULARITY: Algorithm = {
  name: 'modularity',
  displayName: 'Modularity',
  category: 'community',
  description: 'Measures how well a given grouping of nodes follows the edges.',
  longDescription:
    'The share of edge weight inside groups, less the share expected by chance. Direction is ' +
    'ignored, and parallel edges each count.',
  returns: 'The modularity, and a row for each community with its part of that.',
  parameters: [
    COMMUNITY_PROPERTY,
    {
      name: 'resolution',
      type: 'float',
      default: 1,
      min: 0,
      max: 1_000_000,
      description: 'Multiplies the expected share; higher favours smaller groups.',
    },
  ],
  weights: 'non-negative',
  ignoresDirection: true,
  // Each group's name is copied in and out of the thread.
  estimate: ({ nodeCount, groupCount = nodeCount }) => 160 * groupCount,
  run(graph, inputs) {
    const { values: groups, categories = [] } = completeProperty(inputs, COMMUNITY_PROPERTY.name);
    const resolution = Number(inputs.values.resolution);
    const parts = modularityByGroup(graph, groups, categories.length, resolution);
    const modularity = parts.reduce((sum, part) => sum + part, 0);
    const table: Column[] = [
      { name: 'community', type: 'STRING', values: categories },
      { name: 'modularity', type: 'DOUBLE', values: parts },
    ];
    return { table, summary: { modularity, communities: categories.length } };
  },
};

const TRAIT_COLUMNS: [string, Column['type'], (trait: Trait) => string | number | null][] = [
  ['community', 'STRING', (trait) => trait.group],
  ['size', 'INT64', (trait) => trait.groupSize],
  ['property', 'STRING', (trait) => trait.property],
  ['value', 'STRING', (trait) => trait.value],
  ['count', 'INT64', (trait) => trait.count],
  ['share_inside', 'DOUBLE', (trait) => trait.shareInside],
  ['share_outside', 'DOUBLE', (trait) => trait.shareOutside],
  [
    'ratio',
    'DOUBLE',
    (trait) => (trait.shareOutside ? trait.shareInside / trait.shareOutside : null),
  ],
  ['z_score', 'DOUBLE', (trait) => trait.zScore],
];

const COMMUNITY_PROFILE: Algorithm = {
  name: 'community_profile',
  displayName: 'Community profile',
  category: 'community',
  description: 'Lists the property values that most set each group of nodes apart from the rest.',
  longDescription:
    "Compares a value's share inside a group with its share in all other groups, and ranks the " +
    'over-represented values by a two-proportion z-score. Nodes without a group are left out. ' +
    'Each distinct number is a value of its own, so put measurements into bands first.',
  returns:
    'Rows of community, size, property, value, count, share_inside, share_outside, ratio (null ' +
    'if no node outside has the value) and z_score.',
  parameters: [
    COMMUNITY_PROPERTY,
    {
      name: 'properties',
      type: 'property',
      as: 'category',
      required: true,
      many: true,
      description: 'The node properties to describe the groups by.',
    },
    {
      name: 'top',
      type: 'int',
      default: 5,
      min: 1,
      max: 1000,
      description: 'The most values to list for one group.',
    },
    {
      name: 'min_count',
      type: 'int',
      default: 2,
      min: 1,
      max: 1_000_000_000,
      description: 'The fewest members of a group that must have a value for it to be listed.',
    },
  ],
  ignoresDirection: true,
  estimate({ nodeCount, groupCount = nodeCount }, { top, min_count }) {
    // The rows are not known beforehand, so this allows for full lists.
    const rows = Math.min(groupCount * Number(top), nodeCount / Number(min_count));
    return 8 * nodeCount + 600 * rows;
  },
  run(_graph, { values, properties }) {
    const [grouping] = properties[COMMUNITY_PROPERTY.name];
    const options = { top: Number(values.top), minCount: Number(values.min_count) };
    // A property that is named twice would crowd others out of the top.
    const distinct = new Map(properties.properties.map((one) => [one.name.toLowerCase(), one]));
    const traits = communityProfile(grouping, [...distinct.values()], options);
    return {
      table: TRAIT_COLUMNS.map(([name, type, read]) => ({ name, type, values: traits.map(read) })),
      summary: { communities: grouping.categories?.length ?? 0 },
    };
  },
};

export const GROUPS: Algorithm[] = [CDLP, MODULARITY, COMMUNITY_PROFILE];
