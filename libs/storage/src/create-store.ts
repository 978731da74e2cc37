import { homeLayout } from '@graph-olap/processes';
import type { Environment } from '@graph-olap/service-kit';
import { FolderStore } from './folder-store.js';
import { GcsStore } from './gcs/gcs-store.js';
import { readGcsSettings } from './gcs/settings.js';
import type { ObjectStore } from './object-store.js';

/** The store that the settings name. Nothing is opened until it is used. */
export function createStore(environment: Environment): ObjectStore {
  return environment.choice('STORE', ['folder', 'gcs'], 'folder') === 'gcs'
    ? new GcsStore(readGcsSettings(environment))
    : new FolderStore(homeLayout(environment.text('HOME')).store);
}
