import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ALGORITHMS, CATEGORIES, describeParameters } from '@graph-olap/algorithms';
import { repositoryRoot } from '@graph-olap/testing';

const FILE = join(repositoryRoot(), 'docs', 'algorithms.md');
const GENERATED = /(?<=<!-- Generated from the registry. -->\n)[^]*(?=<!-- End of the generated)/;

function parameterText({ name, required, default: value }) {
  if (required) return `**\`${name}\`**`;
  return value === null ? `\`${name}\`` : `\`${name}\` ${value}`;
}

function row(algorithm) {
  const parameters = describeParameters(algorithm).filter(({ name }) => !name.endsWith('_label'));
  const cells = [
    `\`${algorithm.name}\``,
    `${algorithm.description} ${algorithm.returns}`,
    parameters.map(parameterText).join(', '),
    algorithm.weights ?? '',
  ];
  return `| ${cells.join(' | ')} |`;
}

function table() {
  const byCategory = CATEGORIES.flatMap((category) =>
    ALGORITHMS.filter((algorithm) => algorithm.category === category),
  );
  return [
    // Padded to its longest cells, the table would be unreadable as text.
    '<!-- prettier-ignore -->',
    '| Name | Result | Parameters and defaults | Weights |',
    '| - | - | - | - |',
    ...byCategory.map(row),
  ].join('\n');
}

it("has the registry's table in algorithms.md; if not, run this with UPDATE_DOCS=1", () => {
  const generated = `\n${table()}\n\n`;
  if (process.env.UPDATE_DOCS) {
    const updated = readFileSync(FILE, 'utf8').replace(GENERATED, () => generated);
    writeFileSync(FILE, updated);
  }
  expect(GENERATED.exec(readFileSync(FILE, 'utf8'))?.[0]).toBe(generated);
});
