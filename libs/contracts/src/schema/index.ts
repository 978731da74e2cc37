export * from './schema.dto.js';
