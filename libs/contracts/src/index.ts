export * from './common.dto.js';
export * from './control-plane/index.js';
export * from './fields.js';
export * from './internal/index.js';
export * from './schema/index.js';
export * from './wrapper/index.js';
export * from './to-dto.js';
