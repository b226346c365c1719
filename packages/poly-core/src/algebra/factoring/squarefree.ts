import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { hasCapability } from '../fields/capabilities.js';
import { describeField, requireExactField } from '../fields/requirements.js';
import { polynomialGcd } from '../polynomials/gcd.js';
import { Polynomial } from '../polynomials/polynomial.js';

/** A monic factor of positive degree, and the power in which it occurs. */
export interface Factor<T> {
  readonly factor: Polynomial<T>;
  readonly multiplicity: number;
}

/**
 * The squarefree, pairwise coprime factors whose powers multiply to the monic multiple of p, by
 * ascending multiplicity. Needs an exact field; in one of characteristic p other than `GF(p)`, a
 * factor whose derivative vanishes is refused with `unsupported-field`.
 */
export function squarefreeDecomposition<T>(p: Polynomial<T>, context: Context = {}): Factor<T>[] {
  requireExactField(p.field, 'A squarefree decomposition');
  if (p.isZero()) throw new PolymatError('bad-input', 'The zero polynomial has no factors.');
  if (p.degree === 0) return [];
  const f = p.monic();
  if (f.degree === 1) return [{ factor: f, multiplicity: 1 }];
  const { characteristic } = f.field;
  const isTame = characteristic === 0n || characteristic > f.degree;
  return isTame ? decomposeByYun(f, context) : decomposeByMusser(f, context);
}

/** Yun's algorithm, which works on the squarefree part alone after its first gcd. */
function decomposeByYun<T>(f: Polynomial<T>, context: Context): Factor<T>[] {
  const derivative = f.derivative();
  const repeated = polynomialGcd(f, derivative, context);
  if (repeated.degree === 0) return [{ factor: f, multiplicity: 1 }];
  if (2 * repeated.degree < f.degree) return decomposeFromRepeated(f, repeated, context);
  const factors: Factor<T>[] = [];
  let [rest, weighted] = [f.quotient(repeated), derivative.quotient(repeated)];
  for (let multiplicity = 1; rest.degree > 0; multiplicity++) {
    poll(context, 'multiplicities', multiplicity);
    const lowered = weighted.sub(rest.derivative());
    const factor = polynomialGcd(rest, lowered, context);
    if (factor.degree > 0) factors.push({ factor, multiplicity });
    [rest, weighted] = [rest.quotient(factor), lowered.quotient(factor)];
  }
  return factors;
}

/** gcd(f, f′) has each factor of f once less. Where it is short, one division of f is enough. */
function decomposeFromRepeated<T>(
  f: Polynomial<T>,
  repeated: Polynomial<T>,
  context: Context,
): Factor<T>[] {
  const multiple = squarefreeDecomposition(repeated, context).map(({ factor, multiplicity }) => ({
    factor,
    multiplicity: multiplicity + 1,
  }));
  const simple = f.quotient(
    multiple.reduce((product, { factor }) => product.mul(factor), repeated),
  );
  return simple.degree > 0 ? [{ factor: simple, multiplicity: 1 }, ...multiple] : multiple;
}

/** Musser's algorithm. It leaves the factors whose multiplicity the characteristic divides. */
function decomposeByMusser<T>(f: Polynomial<T>, context: Context): Factor<T>[] {
  const factors: Factor<T>[] = [];
  let repeated = polynomialGcd(f, f.derivative(), context);
  let distinct = f.quotient(repeated);
  for (let multiplicity = 1; distinct.degree > 0; multiplicity++) {
    poll(context, 'multiplicities', multiplicity);
    const remaining = polynomialGcd(distinct, repeated, context);
    const factor = distinct.quotient(remaining);
    if (factor.degree > 0) factors.push({ factor, multiplicity });
    [distinct, repeated] = [remaining, repeated.quotient(remaining)];
  }
  if (repeated.degree === 0) return factors;

  const { field } = f;
  if (!hasCapability(field, 'prime')) {
    const message = `A factor whose derivative vanishes cannot be split over ${describeField(field)}.`;
    throw new PolymatError('unsupported-field', message);
  }
  // In GF(p), g(s^p) = g(s)^p.
  const prime = Number(field.characteristic);
  const powers = squarefreeDecomposition(deflate(repeated, prime), context).map(
    ({ factor, multiplicity }) => ({ factor, multiplicity: multiplicity * prime }),
  );
  return [...factors, ...powers].sort((a, b) => a.multiplicity - b.multiplicity);
}

/** The g with g(s^step) = f(s), for an f that has no other powers. */
export function deflate<T>(f: Polynomial<T>, step: number): Polynomial<T> {
  return new Polynomial(
    f.field,
    f.coefficients.filter((_, k) => k % step === 0),
  );
}
