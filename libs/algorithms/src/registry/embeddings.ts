import type { Algorithm } from '../algorithm.js';
import { fastrp } from './fastrp.js';

export const EMBEDDINGS: Algorithm[] = [fastrp];
