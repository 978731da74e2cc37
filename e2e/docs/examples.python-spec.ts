// Runs every example in the README and docs. docs/contributing.md has the conventions.
import { existsSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { neutralEnvironment, pythonEnvironment, repositoryRoot } from '@graph-olap/testing';
import YAML from 'yaml';
import { endInstances, FLIGHTS, useStack } from '../use-stack.js';
import { PAGES } from './pages.js';
import { outputPattern, readPage } from './read-page.js';
import { isRunnable, runBlocks } from './run-blocks.js';

const TIME_LIMIT_MS = 1_200_000;
const USER = 'ada';
const root = repositoryRoot();
const pages = PAGES.map(({ path, text }) => ({ path, blocks: readPage(text) })).filter(
  ({ blocks }) => blocks.length > 0,
);

/** Fails on an error status and, like a reader, lets an algorithm end before going on. */
const CURL = `curl() {
  command curl --fail-with-body -sS "$@"
  while [ -n "$INSTANCE_URL" ] && is_locked; do sleep 0.1; done
}
is_locked() {
  [[ $(command curl -sS -H 'X-Username: ${USER}' "$INSTANCE_URL/lock") == *'"locked":true'* ]]
}`;

const context = useStack({ sample: true });
let env;

beforeAll(async () => {
  const { folder, stack } = context;
  const python = await pythonEnvironment('libs/sdk-python/requirements.txt');
  folder.write('package.json', '{"type": "module"}');
  symlinkSync(root, join(folder.folder('node_modules'), 'graph-olap'));
  symlinkSync(join(root, 'tools/package/bin.js'), join(folder.folder('bin'), 'graph-olap'));
  env = {
    ...neutralEnvironment(),
    PATH: [folder.folder('bin'), python, dirname(process.execPath), process.env.PATH].join(
      delimiter,
    ),
    PYTHONPATH: join(root, 'libs/sdk-python/src'),
    GRAPH_OLAP_API_URL: stack.url,
    GRAPH_OLAP_USERNAME: USER,
    BASH_ENV: folder.write('curl.sh', CURL),
    TMPDIR: folder.folder('tmp'),
    BROWSER: 'true',
    no_proxy: '127.0.0.1',
  };
}, TIME_LIMIT_MS);

afterEach(async () => {
  await endInstances(context.api);
  // The CLI finds a mapping by its name, so no page may meet another's.
  for (const { id } of await context.api.get('/api/mappings')) {
    await context.api.as('ops').put(`/api/mappings/${id}`, {
      name: `earlier ${id}`,
      change_description: 'Done with.',
    });
  }
});

/** How the server, or a parser, checks each language that is not a program. */
const CHECKS = {
  json: (code) => checkIfMapping(JSON.parse(code)),
  yaml: (code) => checkIfMapping(YAML.parse(code)),
  cypher: (code, instance) => context.api.rows(instance, code),
  sql: async (sql) => {
    expect(await context.api.post('/api/starburst/validate', { sql })).toMatchObject({
      valid: true,
    });
  },
};

async function checkIfMapping(value) {
  if (value?.node_definitions) await context.api.post('/api/mappings', { name: 'check', ...value });
}

function isAccountedFor(block) {
  if (block.runBy) return existsSync(join(root, block.runBy));
  return isRunnable(block) || block.language in CHECKS || block.file !== undefined;
}

it.each(pages)(
  'runs the examples of $path',
  async ({ path, blocks: all }) => {
    expect(all.filter((block) => !isAccountedFor(block))).toEqual([]);
    const blocks = all
      .filter(({ runBy }) => !runBy)
      .map((block) => ({
        ...block,
        code: block.code.replaceAll('http://127.0.0.1:8080', context.stack.url),
      }));
    const needsInstance = blocks.some(
      ({ language, code }) => language === 'cypher' || code.includes('$INSTANCE_URL'),
    );
    const instance = needsInstance ? await context.api.as(USER).build(FLIGHTS) : undefined;
    const options = {
      cwd: context.folder.folder(`pages/${path}`),
      env: { ...env, INSTANCE_URL: instance?.instance_url ?? '' },
    };

    for (const language of new Set(blocks.filter(isRunnable).map((block) => block.language))) {
      const printed = await runBlocks(language, blocks, options);
      for (const block of blocks.filter((b) => isRunnable(b) && b.language === language)) {
        // An algorithm that fails is still answered with 200.
        expect(printed.get(block.line)).not.toContain('"status":"failed"');
        if (block.output) expect(printed.get(block.line)).toMatch(outputPattern(block.output));
      }
    }
    for (const { language, code } of blocks) await CHECKS[language]?.(code, instance);
  },
  TIME_LIMIT_MS,
);
