import envPaths from 'env-paths';

export const DEFAULT_PORT = '8080';
export const DEFAULT_HOME = envPaths('graph-olap', { suffix: '' }).data;
