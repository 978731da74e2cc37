export * from './export-jobs.dto.js';
export * from './headers.js';
export * from './wrappers.dto.js';
