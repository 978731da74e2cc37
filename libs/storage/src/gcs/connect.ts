import type { Bucket } from '@google-cloud/storage';
import type { GcsSettings } from './settings.js';

/** Google's client is loaded only here, so that a stack on a folder does not pay for it. */
export async function connect(settings: GcsSettings): Promise<Bucket> {
  const { Storage } = await import('@google-cloud/storage');
  const { bucket, endpoint, project, timeoutMs } = settings;
  const storage = new Storage({
    apiEndpoint: endpoint,
    // Without a project, the client may ask a metadata server for one.
    projectId: project ?? (endpoint && 'emulated'),
    // The client repeats only some requests, and none that breaks off. The store repeats all.
    retryOptions: { autoRetry: false },
  });
  storage.interceptors.push({
    // In the client's own pool (`forever`), one failed download closes every other connection.
    request: (options) => ({ uri: '', ...options, timeout: timeoutMs, forever: false }),
  });
  return storage.bucket(bucket);
}
