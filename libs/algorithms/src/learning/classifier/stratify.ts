import type { Random } from '../../random.js';

/** The rows of each class, shuffled. */
function shuffledClasses(rows: Uint32Array, classes: Uint32Array, random: Random): Uint32Array[] {
  const members: number[][] = [];
  for (const row of rows) (members[classes[row]] ??= []).push(row);
  return members.filter(Boolean).map((some) => random.shuffle(Uint32Array.from(some)));
}

/** Holds out that share of each class, rounded, but never all of one. Rows keep their order. */
export function holdOut(
  rows: Uint32Array,
  classes: Uint32Array,
  fraction: number,
  random: Random,
): { train: Uint32Array; test: Uint32Array } {
  const isHeld = new Uint8Array(classes.length);
  for (const members of shuffledClasses(rows, classes, random)) {
    const count = Math.min(Math.round(fraction * members.length), members.length - 1);
    for (const row of members.subarray(0, count)) isHeld[row] = 1;
  }
  return { train: rows.filter((row) => !isHeld[row]), test: rows.filter((row) => isHeld[row]) };
}

/** Deals each class out among the folds. Returns the fold of each row, by its number. */
export function dealFolds(
  rows: Uint32Array,
  classes: Uint32Array,
  foldCount: number,
  random: Random,
): Uint8Array {
  const folds = new Uint8Array(classes.length);
  let dealt = 0;
  for (const members of shuffledClasses(rows, classes, random)) {
    for (const row of members) folds[row] = dealt++ % foldCount;
  }
  return folds;
}
