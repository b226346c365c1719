/** A decimal or a ratio of integers that is neither an exponent nor a part of a name. */
const NUMBER = /(?<![\p{L}\d_^.])(\d+)(?:\.(\d+))?(?:e([-+]?\d+))?(?:\/(\d+)(?![\d^]))?/gu;

/** How many more characters than `digits` an exact number may have, and still be printed whole. */
const SLACK = 3;

/** digits · 10^(exponent − number of digits + 1), with no zeros at the end of the digits. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
  readonly isExact: boolean;
}

/**
 * Makes the numbers in a printed value of characteristic 0 easy to read. A fraction with a short
 * decimal becomes that decimal, and a long number is rounded to the significant digits.
 */
export function roundNumbers(text: string, digits: number): { text: string; isRounded: boolean } {
  let isRounded = false;
  const shorten = (written: string, ...parts: (string | undefined)[]): string => {
    const [whole, fraction = '', exponent = '0', denominator = '1'] = parts;
    const ratio = [BigInt(`${whole}${fraction}`), BigInt(denominator)] as const;
    if (ratio[0] === 0n || (written === whole && written.length <= digits + SLACK)) return written;
    const scale = Number(exponent) - fraction.length;
    const terminating = toDecimal(...ratio, scale, digits + SLACK);
    if (terminating.isExact) return formatDecimal(terminating, digits);
    if (written.length <= digits + SLACK) return written;
    isRounded = true;
    return formatDecimal(toDecimal(...ratio, scale, digits), digits);
  };
  return { text: text.replace(NUMBER, shorten), isRounded };
}

/** The positive n/d · 10^scale to the given number of digits, with halves rounded up. */
function toDecimal(n: bigint, d: bigint, scale: number, length: number): Decimal {
  const shift = length + 1 + String(d).length - String(n).length;
  const [top, bottom] = shift > 0 ? [n * 10n ** BigInt(shift), d] : [n, d * 10n ** BigInt(-shift)];
  const quotient = top / bottom;
  const unit = 10n ** BigInt(String(quotient).length - length);
  const rounded = String(((quotient + unit / 2n) / unit) * unit);
  return {
    digits: rounded.replace(/0+$/, ''),
    exponent: rounded.length - 1 - shift + scale,
    isExact: top % (bottom * unit) === 0n,
  };
}

function formatDecimal({ digits, exponent }: Decimal, longestInteger: number): string {
  const withPoint = (place: number): string =>
    digits.length <= place
      ? digits.padEnd(place, '0')
      : `${digits.slice(0, place)}.${digits.slice(place)}`;
  if (exponent < -4 || exponent >= Math.max(longestInteger, digits.length)) {
    return `${withPoint(1)}e${exponent}`;
  }
  return exponent < 0 ? `0.${'0'.repeat(-exponent - 1)}${digits}` : withPoint(exponent + 1);
}
