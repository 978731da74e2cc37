import { existsSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ValidationError } from '@graph-olap/domain';
import { elementsOf } from './elements.js';
import type { Drawable } from './elements.js';

/** Each names a node property. */
export interface PictureOptions {
  color?: string;
  size?: string;
  label?: string;
}

const [MAX_NODES, MAX_EDGES] = [20_000, 100_000];
const INSERTION = /\/\* insert (\S+) \*\//g;

/** A whole HTML page that draws the result's nodes and relationships, and needs no network. */
export async function pictureOf(
  result: { columns: readonly string[]; rows: readonly unknown[] },
  { color, size, label }: PictureOptions = {},
): Promise<string> {
  const { nodes, edges } = elementsOf(result.rows);
  if (result.rows.length > 0 && nodes.length + edges.length === 0) {
    throw new ValidationError(
      `There is nothing to draw in the columns ${result.columns.join(', ')}. ` +
        'Return whole nodes and relationships, as in MATCH (a)-[r]->(b) RETURN a, r, b.',
    );
  }
  if (nodes.length > MAX_NODES || edges.length > MAX_EDGES) {
    throw new ValidationError(
      `A picture holds ${MAX_NODES} nodes and ${MAX_EDGES} edges, and the result has ` +
        `${nodes.length} and ${edges.length}. Narrow the query, or add a LIMIT.`,
    );
  }
  const options = { color, size, label };
  if (result.rows.length > 0) checkOptions(nodes, options);

  const folder = pageFolder();
  const parts = new Map([
    // No `<` may stand in a script element's data, or text could end the element.
    ['picture', JSON.stringify({ nodes, edges, options }).replaceAll('<', '\\u003c')],
    ['d3', await readFile(d3File(), 'utf8')],
  ]);
  const template = await readFile(join(folder, 'page.html'), 'utf8');
  return template.replace(
    INSERTION,
    (_marker, name: string) => parts.get(name) ?? readFileSync(join(folder, name), 'utf8'),
  );
}

function checkOptions(nodes: Drawable[], options: PictureOptions): void {
  const names = new Set(
    nodes.flatMap(Object.keys).filter((name) => name !== '_id' && name !== '_label'),
  );
  for (const [option, name] of Object.entries(options)) {
    if (name === undefined || names.has(name)) continue;
    throw new ValidationError(
      `No node has the property "${name}", given as ${option}. ` +
        `They have: ${[...names].join(', ') || 'none'}.`,
    );
  }
  const { size } = options;
  if (size !== undefined && !nodes.some((node) => isAmount(node[size]))) {
    throw new ValidationError(`size needs numbers, and "${size}" holds none.`);
  }
}

function isAmount(value: unknown): boolean {
  return typeof value === 'number' || /^-?\d{16,}$/.test(String(value));
}

/** The build copies the Python SDK's page beside the bundle; tests run this file in place. */
function pageFolder(): string {
  const here = dirname(fileURLToPath(import.meta.url));
  const copy = join(here, 'page');
  return existsSync(copy)
    ? copy
    : join(here, '../../../../libs/sdk-python/src/graph_olap/display/page');
}

/** The package does not export its browser build by name. */
function d3File(): string {
  const packages = createRequire(import.meta.url);
  return join(dirname(packages.resolve('d3')), '..', 'dist', 'd3.min.js');
}
