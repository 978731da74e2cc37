import { isDeepStrictEqual } from 'node:util';

/** A request's schema may only widen, and a response's may only narrow. */
export type Direction = 'request' | 'response';

const LOWER_BOUNDS = ['minimum', 'minLength', 'minItems'];
const UPPER_BOUNDS = ['maximum', 'maxLength', 'maxItems'];
const COMPARED = [
  ...LOWER_BOUNDS,
  ...UPPER_BOUNDS,
  ...['type', 'nullable', 'enum', 'pattern', 'format', 'default', 'required'],
  ...['properties', 'additionalProperties', 'items', 'oneOf'],
];
const PROSE = ['description', 'title', 'example', 'deprecated'];

function resolve(document, { $ref, allOf = [], ...own }: any = {}) {
  const parts = $ref ? [document.components.schemas[$ref.split('/').at(-1)]] : allOf;
  if (parts.length > 1) return { allOf, ...own };
  return parts.length === 0 ? own : { ...resolve(document, parts[0]), ...own };
}

/** The ways in which `wide` refuses a value that `narrow` allows, its parts aside. */
function refusals(narrow, wide): string[] {
  const isNumber = narrow.type === 'integer' && wide.type === 'number';
  const isRefused = {
    type: wide.type && wide.type !== narrow.type && !isNumber,
    nullable: narrow.nullable && !wide.nullable && wide.type,
    enum: wide.enum && !narrow.enum?.every((value) => wide.enum.includes(value)),
    pattern: wide.pattern && wide.pattern !== narrow.pattern,
    format: wide.format && wide.format !== narrow.format,
  };
  return Object.keys(isRefused).filter((keyword) => isRefused[keyword]);
}

function tightenedBounds(was, now): string[] {
  return [
    ...LOWER_BOUNDS.filter((bound) => now[bound] > (was[bound] ?? -Infinity)),
    ...UPPER_BOUNDS.filter((bound) => now[bound] < (was[bound] ?? Infinity)),
  ];
}

function changedKeywords(was, now, direction: Direction): string[] {
  const differs = (keyword) => !isDeepStrictEqual(was[keyword], now[keyword]);
  // What this cannot judge must not change at all.
  const unknown = Object.keys({ ...was, ...now }).filter(
    (keyword) => ![...COMPARED, ...PROSE].includes(keyword) && differs(keyword),
  );
  if (direction === 'response') return [...unknown, ...refusals(now, was)];
  const isClosed = now.additionalProperties === false && differs('additionalProperties');
  return [
    ...unknown,
    ...refusals(was, now),
    ...tightenedBounds(was, now),
    ...('default' in was && differs('default') ? ['default'] : []),
    ...(isClosed ? ['additionalProperties'] : []),
  ];
}

export class SchemaComparer {
  constructor(
    private readonly released: object,
    private readonly current: object,
    private readonly direction: Direction,
  ) {}

  /** `within` holds the released schemas that lead here, since one may contain itself. */
  *breaks(before, after, at: string, within: object[] = []): Generator<string> {
    if (before && within.includes(before)) return;
    const [was, now] = [resolve(this.released, before), resolve(this.current, after)];
    const path = [...within, before];
    if (was.oneOf || now.oneOf) return yield* this.choiceBreaks(was, now, at, path);
    for (const keyword of changedKeywords(was, now, this.direction)) {
      const [from, to] = [was, now].map((schema) => JSON.stringify(schema[keyword]) ?? 'none');
      yield `${at}: ${keyword} changed from ${from} to ${to}`;
    }
    yield* this.fieldBreaks(was, now, at, path);
    for (const part of ['items', 'additionalProperties']) {
      const [from, to] = [was[part], now[part]].map((one) => (one === true ? undefined : one));
      if (from === false || to === false || !(from || to)) continue;
      yield* this.breaks(from, to, `${at}[]`, path);
    }
  }

  private *fieldBreaks(was, now, at: string, path: object[]): Generator<string> {
    for (const [name, field] of Object.entries(was.properties ?? {})) {
      if (!now.properties?.[name]) yield `${at}.${name}: removed`;
      else yield* this.breaks(field, now.properties[name], `${at}.${name}`, path);
    }
    const isRequest = this.direction === 'request';
    const [strict, lax] = isRequest ? [now, was] : [was, now];
    for (const name of strict.required ?? []) {
      const isRemoved = was.properties?.[name] && !now.properties?.[name];
      if (lax.required?.includes(name) || isRemoved) continue;
      yield `${at}.${name}: now ${isRequest ? 'required' : 'optional'}`;
    }
  }

  private *choiceBreaks(was, now, at: string, path: object[]): Generator<string> {
    const [before, after] = [was, now].map(({ oneOf, ...rest }) =>
      (oneOf ?? [{}]).map((choice) => ({ ...rest, ...choice })),
    );
    const fits = (from, to) => this.breaks(from, to, at, path).next().done;
    const isKept =
      this.direction === 'request'
        ? before.every((from) => after.some((to) => fits(from, to)))
        : after.every((to) => before.some((from) => fits(from, to)));
    if (!isKept) yield `${at}: oneOf changed`;
  }
}
