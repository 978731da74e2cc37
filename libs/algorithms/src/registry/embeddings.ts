import type { Algorithm } from '../algorithm.js';
import { FASTRP } from './fastrp.js';
import { HASHGNN } from './hashgnn.js';
import { NODE2VEC } from './node2vec.js';

export const EMBEDDINGS: Algorithm[] = [FASTRP, NODE2VEC, HASHGNN];
