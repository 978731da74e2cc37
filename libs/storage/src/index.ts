export * from './checksum.js';
export * from './create-store.js';
export * from './folder-store.js';
export * from './object-store.js';
export * from './retry.js';
