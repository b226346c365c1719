import {
  C,
  isComplexField,
  PolymatError,
  tabulate,
  type Complex,
  type ComplexField,
  type Field,
} from '@polymat/poly-core';
import {
  addWide,
  conjugateWide,
  invertWide,
  magnitude,
  multiplyWide,
  narrow,
  negateWide,
  widen,
  type Wide,
} from './double-double.js';

/** A value, and after it its shadows: what the same steps give on slightly disturbed data. */
export type Shadowed = readonly Wide[];

/** The value and three shadows. Fewer would too often lie near the value by chance. */
export const COPIES = 4;

/** The data of the shadows is disturbed by the tolerance over this, to keep them linear. */
export const MARGIN = 16;

/** A sum this far below its terms is the rounding of double-double arithmetic. */
const ROUNDING = 1e-25;

/**
 * `R` or `C` for the questions at infinity, which ask whether a coefficient vanishes. A sum is zero
 * if a change of the data within the tolerance moves it by as much as its size, as its shadows
 * show. No unit changes that decision. Since zeros are then definite, and 32 digits spare the search
 * for large pivots, the field runs on the generic engine as the exact ones do.
 *
 * Checks take the variant that `keeps` every sum, since they weigh an error against its shadows.
 */
export function shadowedField(base: Field<unknown>, { keeps = false } = {}): Field<Shadowed> {
  const [zero, one] = [0, 1].map((re) => certain({ re, im: 0 }));
  const isZero = (a: Shadowed): boolean => a.every((copy) => magnitude(copy) === 0);
  const neg = (a: Shadowed): Shadowed => a.map(negateWide);
  const add = (a: Shadowed, b: Shadowed): Shadowed => {
    if (isZero(a) || isZero(b)) return isZero(a) ? b : a;
    const total = a.map((copy, k) => addWide(copy, b[k]));
    if (keeps) return inRange(total);
    const doubt = Math.max(MARGIN * spread(total), ROUNDING * magnitude(a[0]));
    return magnitude(total[0]) <= doubt ? zero : inRange(total);
  };
  const mul = (a: Shadowed, b: Shadowed): Shadowed =>
    isZero(a) || isZero(b) ? zero : inRange(a.map((copy, k) => multiplyWide(copy, b[k])));
  const inv = (a: Shadowed): Shadowed => {
    if (isZero(a)) throw new PolymatError('bad-input', 'Division by zero.');
    return inRange(a.map(invertWide));
  };
  const real: Field<Shadowed> = {
    name: `${base.name} with shadows`,
    characteristic: 0n,
    exact: true,
    zero,
    one,
    add,
    sub: (a, b) => add(a, neg(b)),
    neg,
    mul,
    inv,
    div: (a, b) => mul(a, inv(b)),
    isZero,
    equals: (a, b) => isZero(add(a, neg(b))),
    fromInteger: (n) => certain({ re: Number(n), im: 0 }),
    format: (a) => C.format(narrow(a[0])),
  };
  if (!isComplexField(base)) return real;
  const complex: ComplexField<Shadowed> = {
    ...real,
    imaginaryUnit: certain({ re: 0, im: 1 }),
    conjugate: (a) => a.map(conjugateWide),
  };
  return complex;
}

/** A value that does not depend on the data. */
export function certain(value: Complex): Shadowed {
  const wide = widen(value);
  return tabulate(COPIES, () => wide);
}

/** A value and its shadows from doubles. It is zero if they differ by as much as its size. */
export function fromCopies(copies: readonly Complex[]): Shadowed {
  const value = copies.map(widen);
  return magnitude(value[0]) <= MARGIN * spread(value) && Number.isFinite(spread(value))
    ? certain(C.zero)
    : inRange(value);
}

/** The largest distance of a shadow from the value. */
export function spread(a: Shadowed): number {
  const opposite = negateWide(a[0]);
  let largest = 0;
  for (let k = 1; k < COPIES; k++) largest = Math.max(largest, magnitude(addWide(a[k], opposite)));
  return largest;
}

function inRange(a: Shadowed): Shadowed {
  if (a.every((copy) => Number.isFinite(magnitude(copy)))) return a;
  throw new PolymatError(
    'limit',
    'A coefficient at infinity leaves the range of doubles. Use the field Q or Q(i), or another unit of time.',
  );
}
