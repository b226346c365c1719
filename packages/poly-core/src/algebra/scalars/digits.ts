/** The shortest decimal of a double has at most this many digits. */
export const DOUBLE_DIGITS = 17;

/** The digits of a decimal from its first to its last nonzero one. A double means its shortest decimal. */
export function significantDigits(decimal: string | number): number {
  if (decimal === 0) return 0;
  const [mantissa] = String(decimal).split(/e/i);
  return mantissa.replace(/\D/g, '').replace(/^0+|0+$/g, '').length;
}

/** The most digits among some decimals. The search ends at the first that fills a double. */
export function mostDigits(decimals: Iterable<string | number>): number {
  let most = 0;
  for (const decimal of decimals) {
    most = Math.max(most, significantDigits(decimal));
    if (most >= DOUBLE_DIGITS) break;
  }
  return most;
}
