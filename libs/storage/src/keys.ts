/** One rule for every store, so that a key means the same in a folder and in a bucket. */
export function checkedKey(key: string): string {
  const parts = key.replace(/\/$/, '').split('/');
  if (parts.some((part) => ['', '.', '..'].includes(part))) {
    throw new Error(`The key "${key}" leaves the store: no part of it may be empty, "." or "..".`);
  }
  return key;
}

export function checkedPrefix(prefix: string): string {
  if (!prefix.endsWith('/')) throw new Error(`The prefix "${prefix}" must end in a slash.`);
  return checkedKey(prefix);
}
