// Usage: node tools/releases/record.js <name> <URL of an empty database> [<built checkout>]
// Writes e2e/upgrades/releases/<name>: what that release stores and promises. Needs a superuser,
// and a pg_dump on the PATH that is at least as new as the server.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { dumpDatabase } from './dump-database.js';
import { DATA, fillHome } from './fill-home.js';

const MIGRATIONS = 'apps/control-plane/src/database/migrations';
const PROSE = ['description', 'summary'];

const root = fileURLToPath(new URL('../..', import.meta.url));
const [name, databaseUrl, checkout = root] = process.argv.slice(2);
if (!databaseUrl) throw new Error('Give a name, and the URL of an empty database.');
const target = join(root, 'e2e', 'upgrades', 'releases', name);
if (fs.existsSync(target)) throw new Error(`${name} is recorded already, and must not change.`);

/**
 * A field that is named `description` is an object, and stays.
 * @param {string} service
 */
function contractOf(service) {
  const text = fs.readFileSync(join(checkout, 'docs', 'openapi', `${service}.json`), 'utf8');
  return JSON.parse(text, (key, value) =>
    PROSE.includes(key) && typeof value === 'string' ? undefined : value,
  );
}

/** @param {string} file */
function checksumOf(file) {
  const text = fs.readFileSync(join(checkout, MIGRATIONS, file));
  return createHash('sha256').update(text).digest('hex');
}

/** @param {string} folder */
async function runRelease(folder) {
  const data = join(folder, 'data');
  fs.mkdirSync(data);
  for (const [file, text] of Object.entries(DATA)) fs.writeFileSync(join(data, file), text);
  const flags = ['--port', '0', '--home', join(folder, 'home'), '--data', data, '--no-demo'];
  const stack = spawn(process.execPath, [resolve(checkout, 'dist/cli/main.js'), 'up', ...flags], {
    env: { PATH: process.env.PATH, GRAPH_OLAP_DATABASE_URL: databaseUrl },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(stack, 'close');
  try {
    let output = '';
    for await (const text of stack.stdout.iterator({ destroyOnReturn: false })) {
      output += text;
      const url = /ready at (http:\S+) /.exec(output)?.[1];
      if (url) return await fillHome(url, Object.keys(contractOf('control-plane').paths));
    }
    throw new Error(`The stack did not start:\n${output}`);
  } finally {
    stack.stdout.resume();
    stack.kill();
    await ended;
  }
}

const folder = fs.mkdtempSync(join(tmpdir(), 'graph-olap-release-'));
try {
  const { apiKey } = await runRelease(folder);
  const sql = await dumpDatabase(databaseUrl, apiKey);
  const migrations = fs.readdirSync(join(checkout, MIGRATIONS));
  const release = {
    recorded_at: new Date().toISOString(),
    migrations: Object.fromEntries(migrations.map((file) => [file, checksumOf(file)])),
  };
  fs.cpSync(join(folder, 'home', 'store'), join(target, 'store'), {
    recursive: true,
    // The schema cache's copy names the data folder.
    filter: (path) => !path.endsWith('schema-cache'),
  });
  fs.writeFileSync(join(target, 'database.sql'), sql);
  fs.writeFileSync(join(target, 'release.json'), `${JSON.stringify(release, null, 2)}\n`);
  for (const service of ['control-plane', 'wrapper']) {
    fs.writeFileSync(join(target, `${service}.json`), `${JSON.stringify(contractOf(service))}\n`);
  }
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
