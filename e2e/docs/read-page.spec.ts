import { outputPattern, readPage } from './read-page.js';

it('finds every block, with its comment and its output', () => {
  const page = [
    '<!-- run by: a.ts -->\n\n```sh\nnpm start\n```',
    '- In a list:\n\n  ```py\n  print(1)\n  ```\n\n```text\n1\n```',
    'A message:\n\n```text\nNo.\n```',
    '```yaml\n# graph.yaml\nname: g\n```',
    '~~~\nno language\n~~~',
  ].join('\n\n');
  expect(readPage(page)).toEqual([
    { language: 'sh', code: 'npm start\n', line: 3, runBy: 'a.ts' },
    { language: 'python', code: 'print(1)\n', line: 9, output: '1\n' },
    { language: 'yaml', code: '# graph.yaml\nname: g\n', line: 23, file: 'graph.yaml' },
    { language: '', code: 'no language\n', line: 28 },
  ]);
});

it.each([
  ['took 1.5 s\n[ok]\n', true],
  ['took 1.5 s\n[ok]\nmore\n', false],
  ['took 1.5 s\no\n', false],
])('compares the whole output: %j', (printed, matches) => {
  expect(outputPattern('took … s\n[ok]\n').test(printed)).toBe(matches);
});
