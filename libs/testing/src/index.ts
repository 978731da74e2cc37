export * from './api.js';
export * from './browser.js';
export * from './eventually.js';
export * from './fork-service.js';
export * from './python.js';
export * from './run-program.js';
export * from './stack.js';
export * from './temporary-folder.js';
