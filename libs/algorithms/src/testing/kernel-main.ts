// The program of the threads that tests start.
import { serveKernels } from '../parallel/serve-kernels.js';

serveKernels();
