/** A node or relationship as the page takes it: nested values and large integers are text. */
export type Drawable = Record<string, string | number | boolean | null>;

const ELEMENT_ID = /^\d+:\d+$/;

/** Every node and relationship once, also those within paths, lists and structs. */
export function elementsOf(rows: readonly unknown[]): { nodes: Drawable[]; edges: Drawable[] } {
  const [nodes, edges] = [new Map<unknown, Drawable>(), new Map<unknown, Drawable>()];
  const visit = (value: unknown): void => {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
    const { _id, _label, _type, _src, _dst } = value as Record<string, unknown>;
    if (isId(_id) && typeof _label === 'string') nodes.set(_id, drawable(value));
    else if ([_id, _src, _dst].every(isId) && _type) edges.set(_id, drawable(value));
    else Object.values(value).forEach(visit);
  };
  visit(rows);
  return { nodes: [...nodes.values()], edges: [...edges.values()] };
}

function isId(value: unknown): boolean {
  return typeof value === 'string' && ELEMENT_ID.test(value);
}

function drawable(element: object): Drawable {
  const entries = Object.entries(element).map(([name, value]) => {
    if (typeof value === 'bigint') return [name, String(value)];
    return [name, typeof value === 'object' && value !== null ? jsonOf(value) : value];
  });
  return Object.fromEntries(entries);
}

/** `JSON.stringify` refuses a bigint. */
function jsonOf(value: unknown): string {
  if (typeof value === 'bigint') return String(value);
  if (Array.isArray(value)) return `[${value.map(jsonOf)}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return `{${Object.entries(value).map(([key, item]) => `${jsonOf(key)}:${jsonOf(item)}`)}}`;
}
