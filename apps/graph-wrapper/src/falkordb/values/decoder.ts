// Reads the values of FalkorDB's compact replies, in which each is a pair of a type and a content.
import type { Catalog } from '../child/catalog.js';
import type { Reply } from '../redis/reply.js';
import { exactDouble, partOf } from './shadows.js';
import type { Element, Value } from './value.js';

/** By their numbers in the protocol. */
const TYPES = [
  ...['unknown', 'null', 'string', 'integer', 'boolean', 'double', 'list', 'edge', 'node', 'path'],
  ...['map', 'point', 'vector', 'datetime', 'date', 'time', 'duration'],
];

/** What a reply refers to by number. */
export interface Names {
  propertyKeys: string[];
  edgeTypes: string[];
}

export class Decoder {
  constructor(
    private readonly reply: Reply,
    private readonly catalog: Catalog,
    private readonly names: Names,
  ) {}

  value(shadow?: unknown): Value {
    this.reply.length();
    return this.typed(shadow);
  }

  private typed(shadow: unknown): Value {
    const { reply } = this;
    const type = TYPES[reply.number()];
    switch (type) {
      case 'null':
        reply.text();
        return null;
      case 'string':
        return reply.text();
      case 'integer':
        return { kind: 'INT64', value: reply.integer() };
      case 'boolean':
        return reply.text() === 'true';
      case 'double':
        return exactDouble(reply.text(), shadow);
      case 'list': {
        let index = 0;
        return reply.list(() => this.value(partOf(shadow, index++)));
      }
      case 'node':
        return this.node(shadow);
      case 'edge':
        return this.edge(shadow);
      case 'path': {
        let index = 0;
        const [nodes, edges] = reply.list(() => this.value(partOf(shadow, index++)) as Value[]);
        return { kind: 'PATH', nodes, edges };
      }
      case 'map':
        return this.map(shadow);
      case 'point': {
        const [latitude, longitude] = this.floats();
        return { kind: 'STRUCT', fields: new Map(Object.entries({ latitude, longitude })) };
      }
      case 'vector':
        return this.floats();
      default:
        return this.temporal(type, shadow);
    }
  }

  /** These have 32 bits, for which the printed digits are enough. */
  private floats(): number[] {
    return this.reply.list(() => Math.fround(Number(this.reply.text().replace('inf', 'Infinity'))));
  }

  private temporal(type: string, shadow: unknown): Value {
    const seconds = this.reply.number();
    if (type === 'duration' && typeof shadow === 'string') return shadow;
    const [date, time] = new Date(seconds * 1000).toISOString().split(/[T.]/);
    if (type === 'date') return { kind: 'DATE', text: date };
    if (type === 'datetime') return { kind: 'TIMESTAMP', text: `${date}T${time}Z` };
    if (type === 'time') return time;
    throw new Error(`FalkorDB returned a value of the type ${type}, which cannot be read.`);
  }

  private map(shadow: unknown): Value {
    const fields = new Map<string, Value>();
    for (let left = this.reply.length(); left > 0; left -= 2) {
      const key = this.reply.text();
      fields.set(key, this.value(partOf(shadow, key)));
    }
    return { kind: 'STRUCT', fields };
  }

  private node(shadow: unknown): Element {
    const { reply } = this;
    reply.length();
    const id = reply.number();
    // Its labels, which its id already tells.
    reply.list(() => reply.number());
    const table = this.catalog.labelOf(id);
    return { kind: 'NODE', table, id, properties: this.properties(shadow) };
  }

  private edge(shadow: unknown): Element {
    const { reply } = this;
    reply.length();
    const id = reply.number();
    const table = this.catalog.table(this.names.edgeTypes[reply.number()]);
    const ends: Element['ends'] = [reply.number(), reply.number()];
    return { kind: 'REL', table, id, ends, properties: this.properties(shadow) };
  }

  private properties(shadow: unknown): Map<string, Value> {
    const { reply } = this;
    return new Map(
      reply.list(() => {
        reply.length();
        const key = this.names.propertyKeys[reply.number()];
        return [key, this.typed(partOf(shadow, key))];
      }),
    );
  }
}
