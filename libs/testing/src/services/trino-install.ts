import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { preparedFolder } from '../prepared-folder.js';
import { outputOf } from '../run-program.js';

/** The last release whose server is on Maven Central. */
const VERSION = '476';
const OLDEST_JAVA = 24;
const JAVA_FOLDERS = ['/usr/lib/jvm', '/Library/Java/JavaVirtualMachines'];
const COPY_GOAL = 'org.apache.maven.plugins:maven-dependency-plugin:2.8:copy';

/** The `bin` folder of a JDK that is new enough for Trino. */
export async function findJava(): Promise<string> {
  const homes = process.env.JAVA_HOME ? [process.env.JAVA_HOME] : [];
  for (const folder of JAVA_FOLDERS) {
    for (const name of await readdir(folder).catch(() => [])) {
      homes.push(join(folder, name), join(folder, name, 'Contents', 'Home'));
    }
  }
  for (const home of homes) {
    const release = await readFile(join(home, 'release'), 'utf8').catch(() => '');
    if (Number(/^JAVA_VERSION="(\d+)/m.exec(release)?.[1]) >= OLDEST_JAVA) return join(home, 'bin');
  }
  throw new Error(`Trino needs a JDK of version ${OLDEST_JAVA} or later. Set JAVA_HOME to one.`);
}

/** A folder with Trino's `lib`, and a `plugin` folder of only what the tests use. */
export function installTrino(javaBin: string): Promise<string> {
  return preparedFolder(`trino-${VERSION}`, async (cwd) => {
    const download = async (name: string, format: string): Promise<string> => {
      const artifact = `-Dartifact=io.trino:${name}:${VERSION}:${format}`;
      await outputOf('mvn', ['-B', '-q', COPY_GOAL, artifact, `-DoutputDirectory=${cwd}`], { cwd });
      return join(cwd, `${name}-${VERSION}.${format}`);
    };
    const server = await download('trino-server-core', 'tar.gz');
    await outputOf('tar', ['xzf', server, '--strip-components=1'], { cwd });
    await rm(server);

    const plugins = join(cwd, 'plugin');
    await mkdir(plugins, { recursive: true });
    for (const name of await readdir(plugins)) {
      if (name !== 'password-authenticators') await rm(join(plugins, name), { recursive: true });
    }
    for (const name of ['trino-tpch', 'trino-memory']) {
      const zip = await download(name, 'zip');
      await outputOf(join(javaBin, 'jar'), ['xf', zip], { cwd: plugins });
      await rm(zip);
    }
  });
}
