export * from './algorithm.js';
export * from './csr.js';
export * from './estimate.js';
export * from './parameters.js';
export * from './registry.js';
