// UPDATE_IMAGES=1 makes this test write the README's picture, which takes pngquant.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  launchBrowser,
  neutralEnvironment,
  openPage,
  outputOf,
  pythonEnvironment,
  repositoryRoot,
  startStack,
  TemporaryFolder,
} from '@graph-olap/testing';
import type { Stack } from '@graph-olap/testing';
import type { Browser } from 'playwright-core';

const SDK = join(repositoryRoot(), 'libs/sdk-python');
const EXAMPLES = join(repositoryRoot(), 'examples');
const NOTEBOOKS = readdirSync(EXAMPLES).filter((name) => name.endsWith('.ipynb'));
const HOSTILE = '"></iframe></script><!--<img src=x onerror=alert(1)>&amp; \\1 /* insert d3 */';

const folder = new TemporaryFolder();
let stack: Stack;
let browser: Browser;
let bin: string;

beforeAll(async () => {
  bin = await pythonEnvironment('libs/sdk-python/requirements.txt');
  stack = await startStack({ home: folder.folder('home'), args: ['--no-demo'] });
  browser = await launchBrowser();
}, 900_000);

afterAll(async () => {
  await browser?.close();
  await stack?.stop();
  folder.remove();
});

function python(args: string[]): Promise<string> {
  const cwd = folder.folder('work');
  const env = {
    ...neutralEnvironment(),
    GRAPH_OLAP_API_URL: stack.url,
    PYTHONPATH: join(SDK, 'src'),
    // Hides the developer's own kernels and start-up files.
    JUPYTER_DATA_DIR: cwd,
    IPYTHONDIR: cwd,
  };
  return outputOf(join(bin, 'python'), args, { cwd, env });
}

/** Executes a notebook, and gives the HTML of its outputs. */
async function htmlFrom(notebook: string): Promise<string[]> {
  const { cells } = JSON.parse(await python([join(SDK, 'tests/run_notebook.py'), notebook]));
  const outputs = cells.flatMap((cell: any) => cell.outputs ?? []);
  return outputs.map((output: any) => output.data?.['text/html']?.join('')).filter(Boolean);
}

test.each(NOTEBOOKS)('%s is stored without outputs, and runs', async (name) => {
  const { cells } = JSON.parse(readFileSync(join(EXAMPLES, name), 'utf8'));
  expect(cells.flatMap((cell: any) => cell.outputs ?? [])).toEqual([]);

  const outputs = await htmlFrom(join(EXAMPLES, name));
  expect(outputs.join()).toContain('ATL');
  const pictures = outputs.filter((html) => html.startsWith('<iframe'));
  expect(pictures.length > 0).toBe(name === 'visualization.ipynb');
  for (const picture of pictures) {
    const { page, incidents } = await openPage(browser, picture);
    const counts = page.frameLocator('iframe').locator('body[aria-busy=false] #counts');
    expect(await counts.textContent()).toMatch(/^[1-9]\d* nodes, [1-9][\d,]* edges$/);
    expect(incidents).toEqual([]);
    await page.close();
  }
});

test('five lines lead from CSV files to a picture of their communities', async () => {
  const file = await python([
    '-c',
    `import graph_olap
client = graph_olap.connect()
conn = client.quick_start(client.mappings.suggest())
conn.algo.louvain(result_property="community")
print(conn.show(color="community", path="communities.html"), end="")
conn.close()`,
  ]);
  const { page, incidents } = await openPage(browser, readFileSync(file, 'utf8'));
  await page.waitForSelector('body[aria-busy=false]');

  expect(await page.textContent('#counts')).toBe('305 nodes, 5,366 edges');
  expect(await page.locator('#legend em').allTextContents()).toContainEqual(
    expect.stringMatching(/^ANC, /),
  );
  const everyColourIsPainted = `(() => {
    const { data } = pen.getImageData(0, 0, canvas.width, canvas.height);
    const painted = new Set(new Uint32Array(data.buffer));
    return [...document.querySelectorAll('#legend i')].every(({ style }) => {
      const { r, g, b } = d3.rgb(style.backgroundColor);
      return painted.has(new Uint32Array(Uint8Array.of(r, g, b, 255).buffer)[0]);
    });
  })()`;
  await page.waitForFunction(everyColourIsPainted);
  expect(incidents).toEqual([]);
  if (process.env.UPDATE_IMAGES) {
    const path = join(repositoryRoot(), 'docs/images/communities.png');
    await page.screenshot({ path });
    await outputOf('pngquant', ['--force', '--ext', '.png', path]);
  }
});

test('hostile text stays text in a notebook, as a table and as a picture', async () => {
  const sql = `SELECT '${HOSTILE}' AS name`;
  const source = `import graph_olap
mapping = {"name": "hostile", "node_definitions": [{"label": "N", "sql": ${JSON.stringify(sql)}}]}
with graph_olap.connect().quick_start(mapping) as conn:
    conn.query("MATCH (n) RETURN n.name").show()
    conn.show(color="name")`;
  const cell = {
    cell_type: 'code',
    id: 'a',
    metadata: {},
    execution_count: null,
    outputs: [],
    source,
  };
  const notebook = { nbformat: 4, nbformat_minor: 5, metadata: {}, cells: [cell] };
  const outputs = await htmlFrom(folder.write('hostile.ipynb', JSON.stringify(notebook)));
  const { page, incidents } = await openPage(browser, outputs.join(''));

  const picture = page.frameLocator('iframe');
  expect(await page.textContent('td')).toBe(HOSTILE);
  expect(await picture.locator('#legend span').textContent()).toBe(HOSTILE);
  expect([await page.locator('img').count(), await picture.locator('img').count()]).toEqual([0, 0]);
  expect(incidents).toEqual([]);
});
