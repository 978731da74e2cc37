import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import { outputOf, preparedFolder, repositoryRoot } from '@graph-olap/testing';

/** A Python package index on loopback that wants a password. */
export class PackageIndex {
  readonly password = randomUUID();
  /** Until then it lists nothing. */
  isStocked = false;

  private wheels = '';
  private readonly server = createServer(({ headers, url }, response) => {
    if (headers.authorization !== `Basic ${btoa(`reader:${this.password}`)}`) {
      response.writeHead(401).end();
    } else if (url.endsWith('.whl')) {
      createReadStream(join(this.wheels, basename(url))).pipe(response);
    } else {
      const files = this.isStocked ? readdirSync(this.wheels) : [];
      const links = files.map((file) => `<a href="/${file}">${file}</a>`);
      response.writeHead(200, { 'content-type': 'text/html' }).end(`<!DOCTYPE html>${links}`);
    }
  });

  async start(requirementsFile: string): Promise<void> {
    const requirements = join(repositoryRoot(), requirementsFile);
    const digest = createHash('sha256').update(readFileSync(requirements)).digest('hex');
    this.wheels = await preparedFolder(`wheels-${digest.slice(0, 12)}`, async (folder) => {
      const venv = join(folder, 'venv');
      await outputOf('python3', ['-m', 'venv', venv]);
      const options = ['--only-binary=:all:', '--disable-pip-version-check', '--dest', folder];
      const download = ['-m', 'pip', 'download', ...options, '-r', requirements];
      await outputOf(join(venv, 'bin', 'python'), download);
    });
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
  }

  /** With these, pip knows no other source. */
  pipSettings(): NodeJS.ProcessEnv {
    const { port } = this.server.address() as any;
    return {
      PIP_INDEX_URL: `http://reader:${this.password}@127.0.0.1:${port}/simple`,
      PIP_EXTRA_INDEX_URL: undefined,
      PIP_FIND_LINKS: undefined,
      PIP_PROXY: undefined,
      PIP_CONFIG_FILE: '/dev/null',
      PIP_NO_CACHE_DIR: '1',
      no_proxy: '127.0.0.1',
    };
  }

  stop(): void {
    this.server.close();
    this.server.closeAllConnections();
  }
}
