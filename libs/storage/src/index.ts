export * from './checksum.js';
export * from './folder-store.js';
export * from './object-store.js';
