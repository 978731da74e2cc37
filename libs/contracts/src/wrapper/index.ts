export * from './algorithms.dto.js';
export * from './graph.dto.js';
export * from './models.dto.js';
export * from './projections.dto.js';
export * from './query.dto.js';
