// The entry of each of the pool's threads.
import { serveKernels } from '@graph-olap/algorithms';

serveKernels();
