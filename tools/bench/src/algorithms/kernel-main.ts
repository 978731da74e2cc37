import { serveKernels } from '@graph-olap/algorithms';

serveKernels();
