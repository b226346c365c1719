import { tabulate } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { divisionByZero, PolymatError } from '../../base/runtime/error.js';
import { seededRandom, type Random } from '../../base/runtime/random.js';
import { requireCapability } from '../fields/capabilities.js';
import type { Field } from '../fields/field.js';
import { extendedGcd } from '../polynomials/gcd.js';
import { Polynomial, polynomialRing } from '../polynomials/polynomial.js';
import { isIrreducibleModulo } from './factor.js';

/** GF(pᵏ). A value is a polynomial over GF(p), of degree below k, in the generator `alpha`. */
export interface ExtensionField<Base> extends Field<Polynomial<Base>> {
  readonly base: Field<Base>;
  /** The number of elements. */
  readonly order: bigint;
  /** The monic irreducible polynomial of which `alpha` is a root. */
  readonly minimalPolynomial: Polynomial<Base>;
  /** A value of the base field. `coefficient(0)` takes it back. */
  embed(value: Base): Polynomial<Base>;
  /** The value whose coefficients are the digits of the index. Those below `order` differ. */
  element(index: number | bigint): Polynomial<Base>;
  random(random: Random): Polynomial<Base>;
}

/** A random element of GF(p), uniform to within 2⁻¹⁶. */
export function randomResidue<T>(field: Field<T>, random: Random): T {
  let value = 0n;
  for (let rest = field.characteristic << 16n; rest > 0n; rest >>= 48n) {
    value = (value << 48n) + BigInt(random.integer(0, 2 ** 48 - 1));
  }
  return field.fromInteger(value);
}

/** The minimal polynomials found so far, since a search costs more than most uses of a field. */
const minimalPolynomials = new WeakMap<Field<unknown>, Polynomial<unknown>[]>();

/** The field with pᵏ elements over GF(p). The same p and k always give the same field. */
export function extensionField<Base>(
  base: Field<Base>,
  degree: number,
  context: Context = {},
): ExtensionField<Base> {
  requireCapability(base, 'prime', 'A finite extension');
  if (!Number.isSafeInteger(degree) || degree < 1) {
    throw new PolymatError('bad-input', `An extension needs a positive degree, not ${degree}.`);
  }
  const known = (minimalPolynomials.get(base) ?? []) as Polynomial<Base>[];
  minimalPolynomials.set(base, known);
  const minimalPolynomial = (known[degree] ??= findIrreducible(base, degree, context));

  type Value = Polynomial<Base>;
  const p = base.characteristic;
  const embed = (value: Base): Value => Polynomial.constant(base, value);
  const mul = (a: Value, b: Value): Value => a.mul(b).remainder(minimalPolynomial);
  const inv = (a: Value): Value => {
    if (a.isZero()) throw divisionByZero();
    return extendedGcd(a, minimalPolynomial).x;
  };
  const withDigits = (digit: (k: number) => Base): Value =>
    new Polynomial(base, tabulate(degree, digit));
  return {
    ...polynomialRing(base),
    name: `GF(${p}^${degree})`,
    characteristic: p,
    exact: true,
    base,
    order: p ** BigInt(degree),
    minimalPolynomial,
    symbols: new Map([['alpha', Polynomial.monomial(base, 1).remainder(minimalPolynomial)]]),
    mul,
    inv,
    div: (a, b) => mul(a, inv(b)),
    fromInteger: (n) => embed(base.fromInteger(n)),
    format: (a) => a.toString('alpha'),
    embed,
    element: (index) => withDigits((k) => base.fromInteger(BigInt(index) / p ** BigInt(k))),
    random: (random) => withDigits(() => randomResidue(base, random)),
  };
}

/** About one monic polynomial in `degree` is irreducible. */
function findIrreducible<T>(field: Field<T>, degree: number, context: Context): Polynomial<T> {
  const random = seededRandom();
  for (let attempt = 0; ; attempt++) {
    poll(context, 'candidates', attempt);
    const lower = tabulate(degree, () => randomResidue(field, random));
    const candidate = new Polynomial(field, [...lower, field.one]);
    if (isIrreducibleModulo(candidate, context)) return candidate;
  }
}
