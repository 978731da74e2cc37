import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stopChild } from '@graph-olap/processes';
import { outputOf, preparedFolder, repositoryRoot, TemporaryFolder } from '@graph-olap/testing';
import { argumentsOf, CONTEXT, environmentOf, IMAGES } from './docker-files.js';

const NODE_VERSION = '24.23.0';

async function installedNode(): Promise<string> {
  const name = `node-${process.platform}-${process.arch}`;
  const folder = await preparedFolder(`node-${NODE_VERSION}`, async (cwd) => {
    writeFileSync(join(cwd, 'package.json'), '{}');
    const install = ['install', '--prefix', cwd, '--no-bin-links', '--no-audit', '--no-fund'];
    await outputOf('npm', [...install, `${name}@${NODE_VERSION}`], { cwd });
  });
  return join(folder, 'node_modules', name, 'bin', 'node');
}

/** What each image holds under /app, made as the Dockerfile makes it, outside the checkout. */
export class ImageFiles extends TemporaryFolder {
  node: string;
  private readonly running = [];

  async assemble(): Promise<void> {
    this.node = await installedNode();
    const cwd = this.folder('source');
    for (const path of CONTEXT) {
      cpSync(join(repositoryRoot(), path), join(cwd, path), { recursive: true });
    }
    symlinkSync(join(repositoryRoot(), 'node_modules'), join(cwd, 'node_modules'));
    for (const image of IMAGES) {
      const [, stage] = /^--from=(\S+) \/app \/app$/.exec(argumentsOf(image, 'COPY').at(-1));
      await outputOf(this.node, this.within(image, argumentsOf(stage, 'RUN').at(-1).split(' ')), {
        cwd,
      });
    }
  }

  app(image: string): string {
    return join(this.path, image);
  }

  list(image: string): string[] {
    return readdirSync(this.app(image), { recursive: true, encoding: 'utf8' }).sort();
  }

  bundleText(image: string): string {
    const bundles = this.list(image).filter((file) => /^dist\/.*\.js$/.test(file));
    return bundles.map((file) => readFileSync(join(this.app(image), file), 'utf8')).join('\n');
  }

  /** The arguments that the image's CMD gives to Node. */
  command(image: string): string[] {
    return this.within(image, JSON.parse(argumentsOf(image, 'CMD').at(-1)));
  }

  /** Runs the image's CMD on loopback, with its ENV and no parent to talk to. Returns its URL. */
  async start(image: string, settings: Record<string, string>): Promise<string> {
    const env = {
      ...environmentOf(image),
      ...settings,
      GRAPH_OLAP_HOST: '127.0.0.1',
      GRAPH_OLAP_PORT: '0',
      GRAPH_OLAP_HOME: this.folder(`scratch/${image}`),
    };
    const child = spawn(this.node, this.command(image), { cwd: this.app(image), env });
    this.running.push(child);
    let output = '';
    return new Promise((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', (text) => {
          output += text;
          const url = /"url":"([^"]+)".*is listening/.exec(output)?.[1];
          if (url) resolve(url);
        });
      }
      once(child, 'close').then(() => reject(new Error(`${image} ended:\n${output}`)), reject);
    });
  }

  /** Sends each program SIGTERM, as Docker does, and returns the exit codes. */
  async stopAll(): Promise<number[]> {
    const children = this.running.splice(0);
    await Promise.all(children.map((child) => stopChild(child, 60_000)));
    return children.map(({ exitCode }) => exitCode);
  }

  private within(image: string, [, ...args]: string[]): string[] {
    return args.map((argument) => argument.replace(/^\/app\b/, this.app(image)));
  }
}
