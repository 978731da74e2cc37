// Read before anything is installed, so it imports nothing.
const PICTURE_PAGE = '../../libs/sdk-python/src/graph_olap/display/page';

/**
 * @typedef {object} Program
 * @property {string} folder
 * @property {Record<string, string>} entries Output name to source file, within the folder.
 * @property {{ from: string, to: string }[]} [copies] Files that go to `dist` as they are.
 * @property {boolean} [bundlesPackages] For a program whose start-up time users wait for.
 * @property {boolean} [isLibrary] Keeps the entry's exports.
 */

/** @type {Record<string, Program>} */
export const programs = {
  algorithms: { folder: 'libs/algorithms', entries: { kernel: 'src/testing/kernel-main.ts' } },
  bench: {
    folder: 'tools/bench',
    entries: {
      main: 'src/main.ts',
      'bare-load': 'src/bare-load.ts',
      'bare-queries': 'src/bare-queries.ts',
      'bare-route': 'src/bare-route.ts',
      'memory-probe': 'src/algorithms/memory-probe.ts',
      kernel: 'src/algorithms/kernel-main.ts',
    },
  },
  chaos: { folder: 'tools/chaos', entries: { main: 'src/main.ts' } },
  cli: {
    folder: 'apps/cli',
    entries: { main: 'src/main.ts' },
    copies: [{ from: `${PICTURE_PAGE}/*.{html,css,js}`, to: 'page/[name][ext]' }],
  },
  'control-plane': {
    folder: 'apps/control-plane',
    entries: { main: 'src/main.ts', migrate: 'src/migrate-main.ts' },
    bundlesPackages: true,
  },
  'export-worker': {
    folder: 'apps/export-worker',
    entries: { main: 'src/main.ts' },
    bundlesPackages: true,
  },
  'graph-wrapper': {
    folder: 'apps/graph-wrapper',
    entries: {
      main: 'src/main.ts',
      engine: 'src/ladybug/child/main.ts',
      falkordb: 'src/falkordb/child/main.ts',
      kernel: 'src/algorithms/kernel-main.ts',
    },
    copies: [{ from: 'src/networkx/python/*.{py,txt}', to: 'python/[name][ext]' }],
    bundlesPackages: true,
  },
  'schema-cache': {
    folder: 'apps/schema-cache',
    entries: { main: 'src/main.ts' },
    bundlesPackages: true,
  },
  sdk: { folder: 'libs/sdk', entries: { index: 'src/index.ts' }, isLibrary: true },
};
