import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import {
  neutralEnvironment,
  outputOf,
  repositoryRoot,
  runProgram,
  TemporaryFolder,
} from '@graph-olap/testing';

/** The oldest Node that is supported, and the current LTS. */
export const NODES = ['20.19.0', '24.23.0'];

/** A folder outside the checkout, and a user's environment: nothing of the checkout's is in it. */
export class Workbench extends TemporaryFolder {
  readonly repository = this.folder('repository');

  environment(node = NODES[0]) {
    const inherited = Object.entries(neutralEnvironment()).filter(
      ([name]) => !/^(npm_(?!config_)|npm_config_(engine_strict|local_prefix)$|NODE$)/.test(name),
    );
    const path = process.env.PATH.split(delimiter).filter((p) => !p.startsWith(repositoryRoot()));
    return {
      ...Object.fromEntries(inherited),
      PATH: [join(this.path, `nodes/node_modules/node-${node}/bin`), ...path].join(delimiter),
      TMPDIR: this.folder('tmp'),
      SCARF_ANALYTICS: 'false',
      PIP_DISABLE_PIP_VERSION_CHECK: '1',
      npm_config_prefer_offline: 'true',
      no_proxy: ['127.0.0.1', process.env.no_proxy ?? process.env.NO_PROXY ?? ''].join(),
    };
  }

  run(cwd, [program, ...args], env = this.environment()) {
    return outputOf(program, args, { cwd, env });
  }

  /** Makes a folder with an empty project, and installs packages in it. */
  async install(name, args, env = this.environment()) {
    this.write(`${name}/package.json`, '{"private": true, "type": "module"}');
    const npm = ['npm', 'install', '--no-audit', '--no-fund', ...args];
    await this.run(this.folder(name), npm, env);
    return this.folder(name);
  }

  installNodes() {
    const { platform, arch } = process;
    const name = `node-${platform === 'darwin' && arch === 'arm64' ? 'bin-' : ''}${platform}-${arch}`;
    const aliases = NODES.map((version) => `node-${version}@npm:${name}@${version}`);
    return this.install('nodes', ['--no-bin-links', ...aliases]);
  }

  /** Commits the working tree to a repository of its own, so that unsaved work is tested too. */
  async copyCheckout() {
    const list = ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'];
    for (const file of (await this.run(repositoryRoot(), list)).split('\0').filter(Boolean)) {
      const source = join(repositoryRoot(), file);
      if (existsSync(source)) cpSync(source, join(this.repository, file));
    }
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
    for (const args of [['init'], ['add', '.'], ['commit', '--no-gpg-sign', '-m', 'Copy']]) {
      await this.run(this.repository, ['git', ...identity, ...args]);
    }
  }

  /** The path of Python 3.10, the oldest that is supported, or else of python3. */
  async findPython() {
    const args = ['-c', 'import sys, ensurepip; print(sys.executable)'];
    const env = { ...process.env, PYENV_VERSION: '3.10' };
    const oldest = await runProgram('python3.10', args, { env }).catch(() => undefined);
    return (oldest?.status === 0 ? oldest.stdout : await outputOf('python3', args)).trim();
  }

  /** Runs `work` while the `graph-olap up` of a project serves, and checks that it ends cleanly. */
  async withStack(project, node, work) {
    const env = this.environment(node);
    // A project keeps its commands in the first folder, and a global install in the second.
    const commands = [join(project, 'node_modules/.bin'), join(project, '../bin')];
    env.PATH = [...commands, env.PATH].join(delimiter);
    const up = ['graph-olap', 'up', '--port', '0', '--no-demo', '--home', `home-${node}`];
    const status = await this.whileServing(project, up, env, /ready at (http:\S+) /, ([, url]) =>
      work({ ...env, GRAPH_OLAP_API_URL: url }),
    );
    expect(status).toBe(0);
  }

  /** Starts a server, does `work` once it has printed `sign`, and stops it as Ctrl-C would. */
  async whileServing(cwd, [program, ...args], env, sign, work) {
    const server = spawn(program, args, { cwd, env, detached: true });
    const closed = once(server, 'close');
    let output = '';
    const ready = new Promise((resolve, reject) => {
      for (const stream of [server.stdout, server.stderr]) {
        stream.on('data', (text) => {
          output += text;
          if (sign.test(output)) resolve(sign.exec(output));
        });
      }
      closed.then(() => reject(new Error(`${program} ${args[0]} ended:\n${output}`)), reject);
    });
    try {
      await work(await ready);
    } finally {
      if (server.exitCode === null && !server.signalCode) process.kill(-server.pid, 'SIGINT');
      await closed;
    }
    return server.exitCode;
  }
}
