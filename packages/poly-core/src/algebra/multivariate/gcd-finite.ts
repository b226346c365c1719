import { maximum, tabulate } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { seededRandom } from '../../base/runtime/random.js';
import { extensionField, randomResidue } from '../finite-fields/extension-field.js';
import { polynomialGcd } from '../polynomials/gcd.js';
import { coprime, gcdOfAll, multivariateGcd, tryDivisor, type GcdWithCofactors } from './gcd.js';
import type { MultivariatePolynomial } from './multivariate-polynomial.js';
import { interpolateGcd, termValues } from './sparse-interpolation.js';
import { fromUnivariate, toUnivariate } from './univariate.js';

/** The first attempt draws its points from a field of at least 2^FIRST_BITS elements. */
const FIRST_BITS = 6;

/**
 * The gcd over GF(p), from its images at random points. Every attempt is proved or rejected, and
 * the next draws its points from a larger field. An extension of the field has the same gcd.
 */
export function gcdOverFiniteField<T>(
  a: MultivariatePolynomial<T>,
  b: MultivariatePolynomial<T>,
  context: Context,
): GcdWithCofactors<T> {
  const others = b.degrees;
  const used = a.degrees.flatMap((degree, v) => (degree + others[v] > 0 ? [v] : []));
  if (used.length === 1) return gcdInOneVariable(a, b, used[0], context);
  const base = a.field;
  const random = seededRandom(context);
  for (let attempt = 0; ; attempt++) {
    poll(context, 'attempts', attempt);
    const degree = Math.ceil((FIRST_BITS + 2 * attempt) / Math.log2(Number(base.characteristic)));
    if (degree <= 1) {
      const found = attemptGcd(a, b, () => randomResidue(base, random), multivariateGcd, context);
      if (found) return found;
      continue;
    }
    const field = extensionField(base, degree, context);
    type Lifted = MultivariatePolynomial<typeof field.one>;
    const up = (p: MultivariatePolynomial<T>): Lifted => p.map(field, field.embed);
    const down = (p: Lifted): MultivariatePolynomial<T> => p.map(base, (c) => c.coefficient(0));
    const draw = (): typeof field.one => field.random(random);
    // The contents have fewer variables, and take their points from the same field.
    const inner = (f: Lifted, g: Lifted): Lifted => {
      const found =
        f.isConstant() || g.isConstant() ? coprime(f, g) : attemptGcd(f, g, draw, inner, context);
      return found?.gcd ?? coprime(f, g).gcd;
    };
    const found = attemptGcd(up(a), up(b), draw, inner, context);
    if (found) return { gcd: down(found.gcd), cofactors: found.cofactors.map(down) };
  }
}

function gcdInOneVariable<T>(
  a: MultivariatePolynomial<T>,
  b: MultivariatePolynomial<T>,
  v: number,
  context: Context,
): GcdWithCofactors<T> {
  const [f, g] = [a, b].map((p) => toUnivariate(p, v));
  const common = polynomialGcd(f, g, context);
  const parts = [common, f.quotient(common), g.quotient(common)];
  const [gcd, ...cofactors] = parts.map((p) => fromUnivariate(p, a.variableCount, v));
  return { gcd, cofactors };
}

/**
 * Images in one variable bound the gcd's degree in it, and a common divisor that reaches every
 * bound is the gcd. That proof does not rest on `inner`, the gcd in fewer variables.
 */
function attemptGcd<T>(
  a: MultivariatePolynomial<T>,
  b: MultivariatePolynomial<T>,
  drawAny: () => T,
  inner: (f: typeof a, g: typeof a, context: Context) => typeof a,
  context: Context,
): GcdWithCofactors<T> | undefined {
  const draw = (): T => {
    const value = drawAny();
    return a.field.isZero(value) ? draw() : value;
  };
  const bounds = degreeBounds(a, b, tabulate(a.variableCount, draw), context);
  if (!bounds) return undefined;
  if (bounds.every((bound) => bound === 0)) return coprime(a, b);
  const reachesBounds = (p: typeof a): boolean => p.degrees.every((d, v) => d === bounds[v]);
  const whole = [a, b].find(reachesBounds);
  if (whole) return tryDivisor(a, b, whole.monic());

  const main = bounds.indexOf(maximum(bounds));
  const gcd = (f: typeof a, g: typeof a): typeof a => inner(f, g, context);
  const [first, second] = [a, b].map((p) => [...p.coefficientsIn(main).values()]);
  const leading = gcdOfAll([first[0], second[0]], gcd);
  const multiple = interpolateGcd({ a, b, leading, main, bounds, draw, context });
  if (!multiple) return undefined;
  const primitive = multiple.quotient(gcdOfAll([...multiple.coefficientsIn(main).values()], gcd));
  const candidate = reachesBounds(primitive)
    ? primitive
    : primitive.mul(gcdOfAll([...first, ...second], gcd));
  return reachesBounds(candidate) ? tryDivisor(a, b, candidate.monic()) : undefined;
}

/** An image of the gcd keeps its degree if that of a or b does. */
function degreeBounds<T>(
  a: MultivariatePolynomial<T>,
  b: MultivariatePolynomial<T>,
  point: readonly T[],
  context: Context,
): number[] | undefined {
  const values = [a, b].map((p) => termValues(p, point));
  const degrees = [a.degrees, b.degrees];
  const bounds: number[] = [];
  for (let v = 0; v < point.length; v++) {
    if (degrees[0][v] === 0 || degrees[1][v] === 0) {
      bounds.push(0);
      continue;
    }
    // These are the images along the line on which variable v is point[v] · s.
    const images = [a, b].map((p, k) => toUnivariate(p, v, values[k]));
    if (images.every((image, k) => image.degree < degrees[k][v])) return undefined;
    bounds.push(polynomialGcd(images[0], images[1], context).degree);
  }
  return bounds;
}
