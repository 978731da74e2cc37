import { AsyncLocalStorage } from 'node:async_hooks';

/** The setting that the policies read. */
export const SCOPE_SETTING = 'graph_olap.tenant';

/** The scope that sees every tenant. No tenant can have this name. */
export const EVERY_TENANT = '*';

/** Whose rows the statements of the current piece of work may see: a tenant's name, or all. */
export const scope = new AsyncLocalStorage<string>();
