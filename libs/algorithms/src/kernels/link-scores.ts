// Result: five scores of how likely two nodes are to be linked, from their neighbours.
// Method: one merge of the two sorted rows finds the neighbours they share.
// Encoding: the graph is simple and undirected, so a row's length is a node's degree.
// Source: Liben-Nowell and Kleinberg, "The link-prediction problem for social networks" (2007);
// resource allocation is from Zhou, Lü and Zhang, "Predicting missing links via local
// information" (2009).
import type { Csr } from '../csr.js';

export type LinkScore = (graph: Csr, u: number, v: number) => number;

export const commonNeighbours: LinkScore = (graph, u, v) => sumOverShared(graph, u, v, () => 1);

export const adamicAdar: LinkScore = (graph, u, v) =>
  sumOverShared(graph, u, v, (degree) => 1 / Math.log(degree));

export const resourceAllocation: LinkScore = (graph, u, v) =>
  sumOverShared(graph, u, v, (degree) => 1 / degree);

export const preferentialAttachment: LinkScore = (graph, u, v) =>
  degreeOf(graph, u) * degreeOf(graph, v);

export const jaccard: LinkScore = (graph, u, v) => {
  const shared = commonNeighbours(graph, u, v);
  return shared === 0 ? 0 : shared / (degreeOf(graph, u) + degreeOf(graph, v) - shared);
};

function degreeOf({ offsets }: Csr, u: number): number {
  return offsets[u + 1] - offsets[u];
}

function sumOverShared(graph: Csr, u: number, v: number, term: (degree: number) => number): number {
  const { offsets, targets } = graph;
  let sum = 0;
  let other = offsets[v];
  for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) {
    const neighbour = targets[edge];
    while (other < offsets[v + 1] && targets[other] < neighbour) other++;
    if (other < offsets[v + 1] && targets[other] === neighbour) {
      sum += term(degreeOf(graph, neighbour));
    }
  }
  return sum;
}
