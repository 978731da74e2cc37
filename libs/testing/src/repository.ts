import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Found by search, since this file runs both from its source and from within a bundle. */
export function repositoryRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'nx.json')) && folder !== dirname(folder)) {
    folder = dirname(folder);
  }
  return folder;
}

export function readRepositoryFile(path: string): string {
  return readFileSync(join(repositoryRoot(), path), 'utf8');
}
