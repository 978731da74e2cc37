import { join } from 'node:path';
import { preparedFolder } from '../prepared-folder.js';
import { outputOf } from '../run-program.js';

const VERSION = 'v3.22.1';

/** The path of Helm, which is built with Go on first use. That takes minutes. */
export async function helmProgram(): Promise<string> {
  const folder = await preparedFolder(`helm-${VERSION}`, async (GOBIN) => {
    const env = { ...process.env, GOBIN, CGO_ENABLED: '0' };
    await outputOf('go', ['install', `helm.sh/helm/v3/cmd/helm@${VERSION}`], { env });
  });
  return join(folder, 'helm');
}
