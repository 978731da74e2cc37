const names = new Map<string, string>();

/**
 * Has each connection plan this statement once, as planning costs more than a read by key.
 * It must name its columns: with `*`, a newer replica's migration would make it fail.
 */
export function prepared(sql: string): string {
  if (!names.has(sql)) names.set(sql, `prepared_${names.size}`);
  return sql;
}

export function preparedName(sql: string): string | undefined {
  return names.get(sql);
}
