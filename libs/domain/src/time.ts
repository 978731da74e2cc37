/** A moment in the form of `Date.toISOString()`, so that text order is time order. */
export type Timestamp = string;

export function addSeconds(moment: Timestamp, seconds: number): Timestamp {
  return new Date(Date.parse(moment) + seconds * 1000).toISOString();
}

export function millisecondsBetween(earlier: Timestamp, later: Timestamp): number {
  return Date.parse(later) - Date.parse(earlier);
}

export function secondsBetween(earlier: Timestamp, later: Timestamp): number {
  return millisecondsBetween(earlier, later) / 1000;
}
