// npm run test:packages
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { VERSION } from '@graph-olap/domain';
import { repositoryRoot } from '@graph-olap/testing';
import { NODES, Workbench } from './workbench.js';

const INSTALL_LIMIT_MS = 1_200_000;
const TOP_THREE = 'MATCH (a:Airport) RETURN a.iata AS code ORDER BY a.rank DESC LIMIT 3';
// From NetworkX, on the sample data.
const EXPECTED = 'ATL DFW ORD';

const SDK_JOB = `
import { GraphOlapClient } from 'graph-olap';
const client = new GraphOlapClient();
const graph = await client.quickStart(await client.mappings.suggest());
await graph.algo.run('pagerank', { result_property: 'rank' });
const { rows } = await graph.query('${TOP_THREE}');
await graph.close();
console.log(process.versions.node, rows.flat().join(' '));
`;

const PYTHON_JOB = `
import graph_olap
client = graph_olap.connect()
with client.quick_start(client.mappings.suggest()) as conn:
    conn.algo.pagerank(result_property="rank")
    print(*(row["code"] for row in conn.query("${TOP_THREE}")))
`;

const bench = new Workbench();
const gitUrl = `git+${pathToFileURL(bench.repository)}`;
const modules = join(repositoryRoot(), 'node_modules');
const clone = bench.folder('clone');
const projects = {};
const pythons = {};
let demonstration;

/** A fresh clone's first `npm start`, which also installs what `npm pack` needs. */
async function startClone() {
  await bench.run(clone, ['git', 'clone', bench.repository, '.']);
  const start = ['npm', 'start', '--', '--port', '0', '--home', join(bench.path, 'home')];
  await bench.whileServing(clone, start, bench.environment(), /Press Ctrl-C/, ({ input }) => {
    demonstration = input;
  });
}

async function installTarball() {
  await bench.run(clone, ['npm', 'pack']);
  const tarball = join(clone, `graph-olap-${VERSION}.tgz`);
  // Newer versions of npm skip install scripts unless they are told otherwise.
  const options = ['--global', '--prefix', bench.folder('global'), '--ignore-scripts'];
  await bench.run(bench.path, ['npm', 'install', '--no-audit', ...options, tarball]);
  projects.tarball = bench.folder('global/lib');
}

async function installFromGit() {
  projects.git = await bench.install('from-git', [gitUrl], bench.environment(NODES[1]));
}

async function installPython() {
  const python = await bench.findPython();
  const pip = (name, ...args) => bench.run(bench.path, [pythons[name], '-m', 'pip', ...args]);
  for (const name of ['wheel', 'git']) {
    await bench.run(bench.path, [python, '-m', 'venv', `python-${name}`]);
    pythons[name] = join(bench.path, `python-${name}/bin/python`);
  }
  const wheels = bench.folder('wheels');
  await pip('wheel', 'wheel', '--no-deps', '-w', wheels, join(bench.repository, 'libs/sdk-python'));
  await pip('wheel', 'install', '--no-compile', `${join(wheels, readdirSync(wheels)[0])}[all]`);
  await pip('git', 'install', `${gitUrl}#subdirectory=libs/sdk-python`);
}

beforeAll(async () => {
  await bench.installNodes();
  await bench.copyCheckout();
  // All are waited for, so that none still writes when the folder is removed.
  const installs = [startClone().then(installTarball), installFromGit(), installPython()];
  await Promise.allSettled(installs);
  await Promise.all(installs);
}, INSTALL_LIMIT_MS);
afterAll(() => bench.remove(), INSTALL_LIMIT_MS);

it('demonstrates on the first `npm start` of a fresh clone', () => {
  expect(demonstration).toContain('ATL 0.014239');
});

it('serves a service through Nx', async () => {
  const serve = ['npx', 'nx', 'serve', 'export-worker', '--port', '0', '--no-demo'];
  const env = { ...bench.environment(), NX_DAEMON: 'false', NX_NO_CLOUD: 'true' };
  await bench.whileServing(clone, serve, env, /ready at (http:\S+) /, async ([, url]) => {
    expect((await fetch(`${url}/ready`)).status).toBe(200);
  });
});

describe.each(['tarball', 'git'])('the npm package from %s', (source) => {
  it.each(NODES)('runs the main job on Node %s, through the CLI and the SDK', async (node) => {
    const project = projects[source];
    await bench.withStack(project, node, async (env) => {
      const cli = (...args) => bench.run(project, ['graph-olap', ...args], env);
      await cli('suggest', '--output', 'graph.yaml', '--force');
      await cli('run', 'graph.yaml');
      await cli('algo', 'pagerank', '--write', 'rank');
      const csv = await cli('query', TOP_THREE, '--csv');
      expect(csv.trim().split(/\s+/).join(' ')).toBe(`code ${EXPECTED}`);
      await cli('query', "MATCH (a:Airport {iata: 'BTV'}) RETURN a", '--html', `${node}.html`);
      expect(readFileSync(join(project, `${node}.html`), 'utf8')).toContain('Burlington');

      const printed = await bench.run(project, ['node', '--input-type=module', '-e', SDK_JOB], env);
      expect(printed.trim()).toBe(`${node} ${EXPECTED}`);
    });
  });

  it('holds the programs, and no sources or tools', () => {
    const installed = join(projects[source], 'node_modules/graph-olap');
    const files = readdirSync(installed, { recursive: true }).map(String);
    const unwanted = /^(apps|libs|e2e|dist\/bench)|\.map$|(?<!\.d)\.ts$/;
    expect(files.filter((file) => !file.startsWith('node_modules') && unwanted.test(file))).toEqual(
      [],
    );
    expect(files).toContain('dist/graph-wrapper/python/requirements.txt');
  });
});

it('gives TypeScript its types', async () => {
  bench.write('from-git/job.ts', `${SDK_JOB}// @ts-expect-error\nclient.mappings.get('one');\n`);
  const options = ['--noEmit', '--strict', '--module', 'nodenext', '--types', 'node'];
  const tsc = [join(modules, 'typescript/bin/tsc'), '--typeRoots', join(modules, '@types')];
  expect(await bench.run(projects.git, ['node', ...tsc, ...options, 'job.ts'])).toBe('');
});

it('runs the main job from the Python wheel, and from pip with a git URL', async () => {
  await bench.withStack(projects.tarball, NODES[1], async (env) => {
    for (const python of [pythons.wheel, pythons.git]) {
      const printed = await bench.run(bench.folder('notes'), [python, '-c', PYTHON_JOB], env);
      expect(printed.trim()).toBe(EXPECTED);
    }
  });
});
