export * from './eventually.js';
export * from './stack.js';
export * from './temporary-folder.js';
