import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { VERSION } from '@graph-olap/domain';
import { repositoryRoot } from '@graph-olap/testing';
import { useStack } from '../use-stack.js';

const context = useStack({ sample: true });
const read = (file) => readFileSync(join(repositoryRoot(), file), 'utf8');

it('has a curl walk-through that prints what the page says it does', async () => {
  const section = read('docs/api.md')
    .split('\n## ')
    .find((text) => text.startsWith('Walk-through'));
  const [script, promised] = [...section.matchAll(/```\w+\n(.*?)```/gs)].map((match) => match[1]);
  const local = script.replaceAll('http://127.0.0.1:8080', context.stack.url);
  const env = { ...process.env, no_proxy: '127.0.0.1' };
  const { stdout } = await promisify(execFile)('sh', ['-ec', local], { env });
  expect(stdout).toBe(promised);
  expect(await context.api.get('/api/instances')).toEqual([]);
});

it("reports the package's version", async () => {
  expect(VERSION).toBe(JSON.parse(read('package.json')).version);
  expect((await context.api.get('/health')).version).toBe(VERSION);
});
