// Short decimals keep the exact numbers of a design short.

/** The numbers of digits that are tried in turn. */
export const SHORT_DIGITS = [1, 2, 3, 4, 6, 8, 11, 14];

/** Every decimal of so many digits is the shortest one of its double. */
const MOST_DIGITS = 15;

/** The nearest multiple of the largest power of 10 that is at most the resolution. */
export function roundedToResolution(value: number, resolution: number): number {
  const place = Math.floor(Math.log10(resolution));
  const multiple = Math.round(value / 10 ** place);
  const isShort = Math.abs(multiple) < 10 ** MOST_DIGITS;
  return isShort ? Number(`${multiple}e${place}`) : Number(value.toPrecision(MOST_DIGITS));
}
