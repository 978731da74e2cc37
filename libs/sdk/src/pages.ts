const PAGE_SIZE = 100;

export interface Page<Item> {
  items: Item[];
  offset: number;
  /** How many match, over all pages. */
  total: number;
}

interface Range {
  offset?: number;
  limit?: number;
}

/** A list, fetched as it is read. The filter's `limit` caps the whole list, not each page. */
export class Pages<Item> implements AsyncIterable<Item> {
  constructor(
    private readonly range: Range,
    private readonly fetchPage: (range: Range) => Promise<Page<Item>>,
  ) {}

  async *pages(): AsyncGenerator<Page<Item>> {
    let offset = this.range.offset ?? 0;
    const end = offset + (this.range.limit ?? Infinity);
    while (offset < end) {
      const page = await this.fetchPage({ offset, limit: Math.min(PAGE_SIZE, end - offset) });
      yield page;
      offset += page.items.length;
      if (page.items.length === 0 || offset >= page.total) return;
    }
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Item> {
    for await (const { items } of this.pages()) yield* items;
  }

  async toArray(): Promise<Item[]> {
    const items = [];
    for await (const item of this) items.push(item);
    return items;
  }
}
