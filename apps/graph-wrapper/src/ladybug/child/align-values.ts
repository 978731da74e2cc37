/** A bare NULL in a struct is text to the engine, so a missing field says which type it has. */
export class TypedNull {
  constructor(readonly type: string) {}
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  !(value instanceof Number);

function kindOf(value: unknown): string {
  if (Array.isArray(value)) return 'lists';
  if (isObject(value)) return 'objects';
  return { string: 'text', boolean: 'booleans' }[typeof value as string] ?? 'numbers';
}

/**
 * The engine gives a list's items one type: it pairs the fields of objects by position, and turns
 * a mixture into text. So objects that share a list get the same fields, and a mixture is refused.
 */
export function alignValue(value: unknown, refuse: (problem: string) => Error): unknown {
  return alignPeers([value], refuse)[0];
}

/** Aligns values that must all have one type. */
function alignPeers(peers: unknown[], refuse: (problem: string) => Error): unknown[] {
  const kinds = [...new Set(peers.filter((peer) => peer !== null).map(kindOf))];
  if (kinds.length > 1)
    throw refuse(`mixes ${kinds.join(' and ')} in a list, whose items need one type`);

  if (kinds[0] === 'lists') {
    const items = alignPeers(
      peers.flatMap((peer) => peer ?? []),
      refuse,
    );
    let end = 0;
    return peers.map((peer) =>
      Array.isArray(peer) ? items.slice(end, (end += peer.length)) : null,
    );
  }
  if (kinds[0] !== 'objects') return peers;
  const keys = [...new Set(peers.filter(isObject).flatMap((peer) => Object.keys(peer)))];
  const fieldOf = (peer: unknown, key: string) =>
    isObject(peer) && Object.hasOwn(peer, key) ? peer[key] : null;
  const columns = keys.map((key) =>
    alignPeers(
      peers.map((peer) => fieldOf(peer, key)),
      refuse,
    ),
  );
  const typed = columns.map(withTypedNulls);
  return peers.map(
    (peer, row) => peer && Object.fromEntries(keys.map((key, i) => [key, typed[i][row]])),
  );
}

function withTypedNulls(column: unknown[]): unknown[] {
  const present = column.filter((value) => value !== null);
  const kind = present.length > 0 ? kindOf(present[0]) : undefined;
  if (kind !== 'numbers' && kind !== 'booleans') return column;
  const isWhole = present.every((value) => typeof value === 'bigint' || Number.isInteger(value));
  const type = kind === 'booleans' ? 'BOOL' : isWhole ? 'INT64' : 'DOUBLE';
  return column.map((value) => value ?? new TypedNull(type));
}
