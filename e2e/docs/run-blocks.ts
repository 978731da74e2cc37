import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { outputOf, repositoryRoot, runProgram } from '@graph-olap/testing';
import ts from 'typescript';
import type { Block } from './read-page.js';

const MARK = '@@ line ';

const NODE = {
  command: ['node', 'page.js'],
  print: (text) => `console.log('${text}');`,
  save: (file, text) =>
    `(await import('node:fs')).writeFileSync('${file}', ${JSON.stringify(text)});`,
};

const LANGUAGES = {
  sh: {
    command: ['bash', '-e', '-o', 'pipefail', 'page.sh'],
    print: (text) => `echo '${text}'`,
    save: (file, text) => `cat > '${file}' <<'END OF FILE'\n${text}END OF FILE`,
  },
  python: {
    command: ['python', 'page.py'],
    print: (text) => `print('${text}', flush=True)`,
    save: (file, text) =>
      `__import__('pathlib').Path('${file}').write_text(${JSON.stringify(text)})`,
  },
  ts: NODE,
  js: NODE,
};

export const isRunnable = (block: Block) => block.language in LANGUAGES && !block.file;

/**
 * Runs a page's blocks of one language as one program, so that each sees what the earlier ones
 * made. Returns what each block printed, by its line.
 */
export async function runBlocks(language, blocks: Block[], options) {
  const { command, print, save } = LANGUAGES[language];
  const steps = blocks.flatMap((block) => {
    if (block.file) return save(block.file, block.code);
    return block.language === language ? [print(`${MARK}${block.line}`), block.code] : [];
  });
  const source = steps.join('\n');
  const program = language === 'ts' ? await compiled(source, options.cwd) : source;
  writeFileSync(join(options.cwd, command.at(-1)), program);

  const { status, stdout, stderr } = await runProgram(command[0], command.slice(1), options);
  const parts = stdout.split(new RegExp(`${MARK}(\\d+)\\n`)).slice(1);
  if (status !== 0) {
    throw new Error(`The example at line ${parts.at(-2)} failed:\n${parts.at(-1)}${stderr}`);
  }
  const printed = new Map<number, string>();
  while (parts.length > 0) printed.set(Number(parts.shift()), parts.shift());
  return printed;
}

/** Checks the types against the SDK's source, and then strips them. */
async function compiled(source: string, folder: string): Promise<string> {
  const inRepository = (path) => join(repositoryRoot(), path);
  const compilerOptions = {
    paths: { 'graph-olap': [inRepository('libs/sdk/src/index.ts')] },
    typeRoots: [inRepository('node_modules/@types')],
    noEmit: true,
    noUnusedLocals: false,
  };
  const project = {
    extends: inRepository('tsconfig.base.json'),
    compilerOptions,
    files: ['page.ts'],
  };
  writeFileSync(join(folder, 'page.ts'), source);
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(project));
  await outputOf(process.execPath, [inRepository('node_modules/typescript/bin/tsc')], {
    cwd: folder,
  });
  const target = { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.ESNext };
  return ts.transpileModule(source, { compilerOptions: target }).outputText;
}
