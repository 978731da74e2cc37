import { once } from 'node:events';
import http from 'node:http';
import { json } from 'node:stream/consumers';

/** Resolves once the server has taken a POST. The function that it gives sends the body. */
export async function beginRequest(
  url: string,
  headers: Record<string, string> = {},
): Promise<(body: object) => Promise<unknown>> {
  const request = http.request(url, {
    method: 'POST',
    headers: { ...headers, 'content-type': 'application/json', expect: '100-continue' },
  });
  const answered = once(request, 'response');
  // A failure is for whoever sends the body.
  answered.catch(() => {});
  await once(request, 'continue');
  return async (body) => {
    request.end(JSON.stringify(body));
    const [response] = await answered;
    return json(response);
  };
}
