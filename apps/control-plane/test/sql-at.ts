import pg from 'pg';

/** Runs SQL on a connection of its own, as the URL's role, with no scope set. */
export async function sqlAt(url, text, parameters = []) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, parameters)).rows;
  } finally {
    await client.end();
  }
}
