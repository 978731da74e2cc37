import { lchownSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** Who runs PostgreSQL, as options for `spawn`. Empty means the current user. */
export type Account = { uid: number; gid: number } | { uid?: undefined; gid?: undefined };

const NOBODY = { uid: 65534, gid: 65534 };

/** PostgreSQL refuses to run as root, so root borrows the cluster's owner, or else `nobody`. */
export function accountFor(cluster: string): Account {
  if (process.getuid?.() !== 0) return {};
  const owner = statSync(cluster, { throwIfNoEntry: false });
  return owner && owner.uid !== 0 ? { uid: owner.uid, gid: owner.gid } : NOBODY;
}

/** Gives a file, or a folder with all it holds, to the account. */
export function handOver(path: string, { uid, gid }: Account): void {
  const stats = statSync(path);
  if (uid === undefined || stats.uid === uid) return;
  const contents = stats.isDirectory() ? readdirSync(path, { recursive: true }) : [];
  for (const name of contents) lchownSync(join(path, String(name)), uid, gid);
  lchownSync(path, uid, gid);
}

/**
 * The name by which a process that was started in `folder` reaches it. A child changes folder
 * before it changes user, so this works even below a folder that only root may enter.
 */
export function nameFromInside(folder: string, account: Account): string {
  return account.uid !== undefined && process.platform === 'linux' ? '/proc/self/cwd' : folder;
}
