import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '@graph-olap/testing';
import { PAGES } from './pages.js';

/** A control plane gives these to the wrappers that it starts, so nobody sets them. */
const INTERNAL = /^(INSTANCE_\w+|(STORE|BUILT_GRAPHS|PYTHON)_DIR|PYTHON_MAKER|WRAPPER_TYPE)$/;
/** Such as `environment.integer('NAME', 2 ** 30`: the name, and the default if it is a literal. */
const READING =
  /(?:environment\.\w+\(|header\(|\(environment, )\s*'([A-Z][A-Z\d_]+)'(?:,\s*(?:\[.*?\],\s*|[A-Z_]+,\s*)?('[^']*'|\d[\d_ *]*))?/g;
const UNITS = { MiB: 2 ** 20, GiB: 2 ** 30 };

const page = PAGES.find(({ path }) => path === 'docs/settings.md').text;

function sourceFiles(): string[] {
  const inside = (folder, options = {}) =>
    readdirSync(folder, options).map((name) => join(folder, name));
  return ['apps', 'libs']
    .flatMap((folder) => inside(join(repositoryRoot(), folder)))
    .filter((project) => !/(testing|sdk-python)$/.test(project))
    .flatMap((project) => inside(join(project, 'src'), { recursive: true }))
    .filter((file) => /(?<!spec)\.ts$/.test(file));
}

const settings = sourceFiles()
  .flatMap((file) => [...readFileSync(file, 'utf8').matchAll(READING)])
  .map(([, name, literal]) => ({ name, fallback: literal && new Function(`return ${literal}`)() }))
  .filter(({ name }) => !INTERNAL.test(name));

function documentedDefault(name: string): string | number {
  const rows = page.split('\n').map((line) => line.split('|'));
  const cell = rows.find(([, names]) => names?.includes(`\`${name}\``))[2].trim();
  const [, digits, unit] = /^([\d,]+) ?(MiB|GiB)?$/.exec(cell) ?? [];
  return digits ? Number(digits.replaceAll(',', '')) * (UNITS[unit] ?? 1) : cell.slice(1, -1);
}

it('names every setting that the services read', () => {
  const names = settings.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(['AUTH', 'TRINO_USER', 'K8S_POD_LABELS']));
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

it('gives the defaults that the source has', () => {
  // The page leaves a cell empty where the default is 0 for "no limit", or an empty list.
  const withDefault = settings.filter(({ fallback }) => fallback && fallback !== '[]');
  const documented = withDefault.map(({ name }) => ({ name, fallback: documentedDefault(name) }));
  expect(documented).toContainEqual({ name: 'MAX_BUILT_GRAPH_BYTES', fallback: 10 * 2 ** 30 });
  expect(documented).toEqual(withDefault);
});
