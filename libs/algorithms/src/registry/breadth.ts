import type { Algorithm } from '../algorithm.js';
import { EMBEDDINGS } from './embeddings.js';
import { GROUPS } from './groups.js';
import { LINKS } from './links.js';
import { NEARNESS } from './nearness.js';
import { ROUTES } from './routes.js';
import { SIMILARITY } from './similarity.js';
import { SPECTRAL } from './spectral.js';
import { VECTOR_CLUSTERING } from './vector-clustering.js';
import { WALKS } from './walks.js';

export const BREADTH_ALGORITHMS: readonly Algorithm[] = [
  ...NEARNESS,
  ...SPECTRAL,
  ...GROUPS,
  ...ROUTES,
  ...WALKS,
  ...LINKS,
  ...SIMILARITY,
  ...VECTOR_CLUSTERING,
  ...EMBEDDINGS,
];
