import { launchBrowser, openPage } from '@graph-olap/testing';
import type { Browser, Page } from 'playwright-core';
import { pictureOf } from './picture.js';
import type { PictureOptions } from './picture.js';

const HOSTILE = '</script><!--<img src=x onerror=alert(1)> $& /* insert d3 */';

let browser: Browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser?.close());

const node = (id: number, properties = {}) => ({ _id: `0:${id}`, _label: 'N', id, ...properties });
const edge = (id: number, from: number, to: number, properties = {}) => ({
  ...{ _id: `1:${id}`, _type: 'E', _src: `0:${from}`, _dst: `0:${to}` },
  ...properties,
});
const legendOf = (page: Page) => page.locator('#legend span').allTextContents();

async function draw(elements: object[], options: PictureOptions = {}) {
  const html = await pictureOf({ columns: ['x'], rows: elements.map((e) => [e]) }, options);
  const watched = await openPage(browser, html);
  await watched.page.waitForSelector('body[aria-busy=false]');
  return watched;
}

/** In pixels, from the page's own state. */
const placeOf = (page: Page, index: number): Promise<[number, number]> =>
  page.evaluate(`view.transform.apply([graph.nodes[${index}].x, graph.nodes[${index}].y])`);

test('hostile text stays text in the legend, the menus and the tooltip', async () => {
  const hostile = node(0, { _label: HOSTILE, [HOSTILE]: HOSTILE });
  const { page, incidents } = await draw([hostile], { color: HOSTILE, label: HOSTILE });
  await page.hover('canvas');

  const tooltip = await page.locator('#tooltip :is(strong, small, dt, dd)').allTextContents();
  expect(tooltip).toEqual([HOSTILE, HOSTILE, 'id', '0', HOSTILE, HOSTILE]);
  expect(await legendOf(page)).toEqual([HOSTILE]);
  expect(await page.inputValue('#color')).toBe(HOSTILE);
  expect(await page.locator('img').count()).toBe(0);
  expect(incidents).toEqual([]);
});

test('ids are coloured as categories and amounts as a gradient', async () => {
  const nodes = Array.from({ length: 14 }, (_, i) =>
    node(i, { community: i < 9 ? 700 : i < 13 ? 3 : null, population: 1000 * (i + 1) }),
  );
  const { page } = await draw(nodes, { color: 'community' });
  expect(await legendOf(page)).toEqual(['700', '3', 'no value']);

  await page.selectOption('#color', 'population');
  const steps = await legendOf(page);
  expect([steps[0], steps.at(-1)]).toEqual(['13,000 to 14,000', '1,000 to 2,000']);
});

test('a larger value makes a larger node, and a node can be dragged', async () => {
  const { page } = await draw([node(0, { w: 1 }), node(1, { w: 9 })], { size: 'w' });
  const [small, large]: number[] = await page.evaluate('graph.nodes.map((node) => node.radius)');
  expect(large).toBeGreaterThan(small);

  const other = await placeOf(page, 1);
  await page.mouse.move(...(await placeOf(page, 0)));
  await page.mouse.down();
  await page.mouse.move(60, 60, { steps: 3 });
  await page.mouse.up();
  const [x, y] = await placeOf(page, 0);
  expect(Math.hypot(x - 60, y - 60)).toBeLessThan(3);
  expect(await placeOf(page, 1)).toEqual(other);
});

test('an edge has a tooltip', async () => {
  const { page } = await draw([node(0), node(1), edge(0, 0, 1, { since: 1999 })]);
  const middle = 'pointOn(curveOf(graph.edges[0], view), 0.5)';
  await page.mouse.move(...(await page.evaluate<[number, number]>(middle)));
  expect(await page.textContent('#tooltip')).toBe('0 → 1Esince1999');
});

test.each([
  ['nothing', [], '0 nodes, 0 edges'],
  [
    'loops, parallel edges and ends not returned',
    [edge(0, 0, 0), edge(1, 0, 1), edge(2, 0, 1)],
    '2 nodes, 3 edges',
  ],
])('draws %s', async (_name, elements, counts) => {
  const { page, incidents } = await draw(elements);
  await page.hover('canvas');
  expect(await page.textContent('#counts')).toBe(counts);
  expect(incidents).toEqual([]);
});
