export interface Block {
  language: string;
  code: string;
  line: number;
  /** From `<!-- run by: path -->` above it: the test or script that runs it instead. */
  runBy?: string;
  /** From `<!-- file: name -->` above it, or a first line of `# name`: where it is saved. */
  file?: string;
  /** From a `text` block straight below it. */
  output?: string;
}

const FENCE = /^( *)(`{3,}|~{3,})(.*)\n([^]*?)^\1\2 *$/gm;
const ALIASES = {
  bash: 'sh',
  shell: 'sh',
  py: 'python',
  typescript: 'ts',
  javascript: 'js',
  yml: 'yaml',
};

/** A page's examples. Other `text` blocks are diagrams and messages, not code. */
export function readPage(markdown: string): Block[] {
  const blocks: Block[] = [];
  let end = 0;
  for (const match of markdown.matchAll(FENCE)) {
    const [whole, indent, , info, body] = match;
    const language = ALIASES[info.trim()] ?? info.trim();
    const code = body.replace(new RegExp(`^${indent}`, 'gm'), '');
    const above = markdown.slice(end, match.index).trim();
    end = match.index + whole.length;
    if (language === 'text') {
      if (above === '' && blocks.length > 0) blocks.at(-1).output = code;
      continue;
    }
    const [, kind, value] = /<!-- (run by|file): (\S+) -->$/.exec(above) ?? [];
    blocks.push({
      language,
      code,
      line: markdown.slice(0, match.index).split('\n').length,
      runBy: kind === 'run by' ? value : undefined,
      file: kind === 'file' ? value : /^# (\S+\.ya?ml)\n/.exec(code)?.[1],
    });
  }
  return blocks;
}

/** Matches the promised output whole. In it, `…` stands for any text. */
export function outputPattern(promised: string): RegExp {
  const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/ +/g, ' +');
  const lines = promised.trim().split('…').map(literal).join('[^]*?');
  return new RegExp(`^\\s*${lines.replaceAll('\n', ' *\n')}\\s*$`);
}
