import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { repositoryRoot } from '@graph-olap/testing';
import { PAGES } from './pages.js';

const withoutExamples = (text: string) => text.replace(/^```[^]*?^```/gm, '');

/** As GitHub makes them from headings. */
function anchorsOf(text: string): string[] {
  const headings = withoutExamples(text).match(/(?<=^#+ ).*/gm);
  const plain = headings.map((heading) => heading.toLowerCase().replace(/[^\w -]/g, ''));
  return plain.map((heading) => heading.replaceAll(' ', '-'));
}

function linksOf({ path, text }) {
  const targets = withoutExamples(text).match(/(?<=\]\()(?!https?:)[^)]+/g) ?? [];
  return targets.map((target) => {
    const [file, anchor] = target.split('#');
    return { page: path, file: file ? join(dirname(path), file) : path, anchor };
  });
}

function leadsSomewhere({ file, anchor }): boolean {
  if (!anchor) return existsSync(join(repositoryRoot(), file));
  return PAGES.some(({ path, text }) => path === file && anchorsOf(text).includes(anchor));
}

it('links only to files and headings that exist', () => {
  expect(PAGES.flatMap(linksOf).filter((link) => !leadsSomewhere(link))).toEqual([]);
});

it('links to every page from the README', () => {
  const [readme, ...others] = PAGES;
  const linked = linksOf(readme).map(({ file }) => file);
  expect(others.map(({ path }) => path).filter((path) => !linked.includes(path))).toEqual([]);
});
