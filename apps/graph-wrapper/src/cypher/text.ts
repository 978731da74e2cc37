export function quoteName(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

export function unquoteName(text: string): string {
  return text.startsWith('`') ? text.slice(1, -1).replaceAll('``', '`') : text;
}

export function quoteText(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** The edits must be in order and must not overlap. */
export function applyEdits(text: string, edits: Edit[]): string {
  let edited = '';
  let position = 0;
  for (const edit of edits) {
    edited += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return edited + text.slice(position);
}
