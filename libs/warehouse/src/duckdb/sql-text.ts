export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export function textList(texts: string[]): string {
  return `[${texts.map(quoteText).join(', ')}]`;
}

/** DuckDB's readers take every path as a pattern; this one matches only the path itself. */
export function escapeGlob(path: string): string {
  return path.replace(/[*?[]/g, '[$&]');
}

export function quotePath(path: string): string {
  return quoteText(escapeGlob(path));
}
