import type { AlgorithmRunDto } from '@graph-olap/contracts';
import type { Method } from '../algorithms/method.js';

/** What is to run, and the request as that method takes it. */
export interface Job {
  method: Method;
  request: AlgorithmRunDto;
}
