import { ValidationError } from '@graph-olap/domain';
import type { Algorithm } from '../algorithm.js';
import * as scores from '../kernels/link-scores.js';
import { simpleUndirected, simpleUndirectedBytes } from '../views/simple-undirected.js';

type Naming = Pick<Algorithm, 'name' | 'displayName' | 'description'> & Partial<Algorithm>;

function linkScore(score: scores.LinkScore, naming: Naming): Algorithm {
  return {
    category: 'link_prediction',
    longDescription: 'Direction, parallel edges and self-loops make no difference.',
    returns: 'The score of the pair.',
    parameters: [
      { name: 'source', type: 'node', required: true, description: 'one node of the pair' },
      { name: 'target', type: 'node', required: true, description: 'the other node' },
    ],
    ignoresDirection: true,
    defaultOrientation: 'undirected',
    estimate: (size) => simpleUndirectedBytes(size) + size.nodeCount,
    run(graph, { nodes: { source, target } }) {
      if (source[0] === target[0]) {
        throw new ValidationError('source_id and target_id name the same node. Give two nodes.', {
          field: 'parameters.target_id',
        });
      }
      return { summary: { score: score(simpleUndirected(graph), source[0], target[0]) } };
    },
    ...naming,
  };
}

export const LINKS: Algorithm[] = [
  linkScore(scores.commonNeighbours, {
    name: 'common_neighbors',
    displayName: 'Common neighbours',
    description: 'Counts the neighbours that two nodes share.',
  }),
  linkScore(scores.adamicAdar, {
    name: 'adamic_adar',
    displayName: 'Adamic-Adar',
    description: 'Sums 1 / ln(degree) over the neighbours that two nodes share.',
  }),
  linkScore(scores.resourceAllocation, {
    name: 'resource_allocation',
    displayName: 'Resource allocation',
    description: 'Sums 1 / degree over the neighbours that two nodes share.',
  }),
  linkScore(scores.preferentialAttachment, {
    name: 'preferential_attachment',
    displayName: 'Preferential attachment',
    description: 'Multiplies the numbers of neighbours of two nodes.',
  }),
  linkScore(scores.jaccard, {
    name: 'jaccard',
    displayName: 'Jaccard similarity',
    category: 'similarity',
    description: 'Divides the neighbours that two nodes share by those that either has.',
  }),
];
