/** Always with a fraction or an exponent, so that no client reads an integer. */
export function doubleText(value: number): string {
  if (!Number.isInteger(value)) return String(value);
  const text = Object.is(value, -0) ? '-0' : String(value);
  return /[.e]/.test(text) ? text : `${text}.0`;
}

const SMALLEST_NORMAL_FLOAT = 2 ** -126;

/** The fewest digits that name this 32-bit value: 0.1, not 0.10000000149011612. */
export function floatText(value: number): string {
  // Six digits survive 32 bits, so a value with fewer shows them there, and zeros after.
  const fewest = Math.abs(value) < SMALLEST_NORMAL_FLOAT ? 1 : 6;
  for (let digits = fewest; value !== 0 && digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return doubleText(short);
  }
  return doubleText(value);
}
