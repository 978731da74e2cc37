import { mkdir, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { findFalkorDb, whyNoFalkorDb } from '@graph-olap/processes';
import { preparedFolder } from '../prepared-folder.js';
import { outputOf } from '../run-program.js';

const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';

const LAUNCHER = `#!/bin/sh
here=$(dirname "$0")
libraries="$here/root/usr/lib/x86_64-linux-gnu"
exec "$libraries/ld-linux-x86-64.so.2" --library-path "$libraries" "$here/packaged-server" "$@"
`;

/**
 * The settings with which FalkorDB runs on this host. The packaged server needs a newer C library
 * than Debian 12 has, so there it runs on Debian 13's, unpacked beside it.
 */
export async function falkorDbEnvironment(): Promise<Record<string, string>> {
  if ((await whyNoFalkorDb()) === undefined) return {};
  const { server, module } = findFalkorDb();
  const folder = await preparedFolder('falkordb-trixie', async (target) => {
    await unpackLibraries(target);
    await symlink(server, join(target, 'packaged-server'));
    await symlink(module, join(target, 'falkordb.so'));
    await writeFile(join(target, 'redis-server'), LAUNCHER, { mode: 0o755 });
  });
  return { GRAPH_OLAP_FALKORDB_DIR: folder };
}

/** apt gets sources and state of its own, so the host's packages are left alone. */
async function unpackLibraries(folder: string): Promise<void> {
  const cwd = join(folder, 'apt');
  await mkdir(join(cwd, 'lists/partial'), { recursive: true });
  const source = `deb [signed-by=${KEYRING}] ${await debianMirror()} trixie main\n`;
  await writeFile(join(cwd, 'sources.list'), source);
  const options = [
    `Dir::Etc::SourceList=${cwd}/sources.list`,
    'Dir::Etc::SourceParts=-',
    `Dir::State::Lists=${cwd}/lists`,
    'Dir::State::status=/dev/null',
    `Dir::Cache=${cwd}`,
    'Acquire::IndexTargets::deb::DEP-11::DefaultEnabled=false',
    'Acquire::Retries=3',
  ].flatMap((option) => ['-o', option]);
  await outputOf('apt-get', [...options, 'update'], { cwd });
  await outputOf('apt-get', [...options, 'download', 'libc6', 'libstdc++6'], { cwd });
  for (const file of await readdir(cwd)) {
    if (file.endsWith('.deb')) await outputOf('dpkg', ['-x', file, join(folder, 'root')], { cwd });
  }
  await rm(cwd, { recursive: true });
}

/** Where this host gets Debian 12's packages, which is also where Debian 13's are. */
async function debianMirror(): Promise<string> {
  const query = ['--no-release-info', '--format', '$(REPO_URI)', 'Release: bookworm'];
  const [mirror] = (await outputOf('apt-get', ['indextargets', ...query])).split('\n');
  if (mirror) return mirror;
  throw new Error("FalkorDB's tests need glibc 2.38 or later, or else Debian 12.");
}
