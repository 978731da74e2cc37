export * from './falkordb-programs.js';
export * from './home.js';
export * from './pip-settings.js';
export * from './process-identity.js';
export * from './python-environment.js';
export * from './python-script.js';
export * from './service-messages.js';
export * from './stop-child.js';
