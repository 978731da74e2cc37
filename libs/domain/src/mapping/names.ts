export const MAX_NAME_LENGTH = 64;

/** Names ignore case, as they do in SQL and Cypher. */
export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

function hasAllowedLength(name: string): boolean {
  return name !== '' && [...name].length <= MAX_NAME_LENGTH;
}

/** Marks count as letters: many scripts cannot be written without them. */
export function isTableName(name: string): boolean {
  return hasAllowedLength(name) && /^\p{L}[\p{L}\p{M}\p{Nd}_]*$/u.test(name);
}

/** Why a key or property cannot have this name, if it cannot. */
export function propertyNameFault(name: string): string | undefined {
  if (!hasAllowedLength(name)) return `must be 1 to ${MAX_NAME_LENGTH} characters long`;
  if (/[`.\p{Cc}]/u.test(name)) return 'must not hold a backtick, dot or control character';
  // Results use _id, _label and their kin. Two underscores, as in __index_level_0__, are free.
  if (/^_(?!_)/.test(name)) return 'must not start with a single underscore';
  if (sameName(name, 'rowid')) return 'is reserved by the graph engine';
  return undefined;
}

/** Each name that an earlier one equals, ignoring case, with its position. */
export function repeatedNames(names: string[]): { name: string; index: number }[] {
  const seen = new Set<string>();
  const repeats = [];
  for (const [index, name] of names.entries()) {
    if (seen.has(name.toLowerCase())) repeats.push({ name, index });
    seen.add(name.toLowerCase());
  }
  return repeats;
}

/** A name as SQL quotes it. */
export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
