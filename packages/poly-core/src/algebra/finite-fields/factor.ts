import { tabulate } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { seededRandom } from '../../base/runtime/random.js';
import { polynomialGcd } from '../polynomials/gcd.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { randomResidue } from './extension-field.js';

/** The product of all the irreducible factors of one degree. */
export interface DegreeClass<T> {
  readonly degree: number;
  readonly product: Polynomial<T>;
}

/** The irreducible factors of a monic squarefree f over GF(p), by Cantor and Zassenhaus (1981). */
export function factorModulo<T>(f: Polynomial<T>, context: Context): Polynomial<T>[] {
  return [...degreeClasses(f, context)].flatMap((part) => splitClass(part, context));
}

/** For a monic f of positive degree over GF(p). */
export function isIrreducibleModulo<T>(f: Polynomial<T>, context: Context): boolean {
  const [{ degree }] = degreeClasses(f, context);
  return degree === f.degree;
}

/** s^(pᵈ) − s is the product of the irreducibles whose degrees divide d. */
export function* degreeClasses<T>(f: Polynomial<T>, context: Context): Generator<DegreeClass<T>> {
  const s = Polynomial.monomial(f.field, 1);
  const frobenius = frobeniusMap(f, context);
  let [rest, power] = [f, s];
  for (let degree = 1; 2 * degree <= rest.degree; degree++) {
    poll(context, 'degrees', degree, rest.degree >> 1);
    power = frobenius(power);
    const product = polynomialGcd(rest, power.sub(s), context);
    if (product.degree === 0) continue;
    yield { degree, product };
    rest = rest.quotient(product);
  }
  if (rest.degree > 0) yield { degree: rest.degree, product: rest };
}

/**
 * Modulo each factor, the trace a + a^p + … of a random a is a random element of GF(p). Whether
 * that is a square, or in GF(2) whether it is zero, tells the factors apart.
 */
export function splitClass<T>(
  { degree, product }: DegreeClass<T>,
  context: Context,
): Polynomial<T>[] {
  const { field } = product;
  const p = field.characteristic;
  const random = seededRandom(context);
  const frobenius = frobeniusMap(product, context);
  let parts = [product];
  while (parts.length * degree < product.degree) {
    let power = new Polynomial(
      field,
      tabulate(product.degree, () => randomResidue(field, random)),
    );
    let trace = power;
    for (let k = 1; k < degree; k++) {
      power = frobenius(power);
      trace = trace.add(power);
    }
    parts = parts.flatMap((part) => {
      if (part.degree === degree) return [part];
      const sign = p === 2n ? trace : raiseModulo(trace.remainder(part), p / 2n, part, context);
      const divisor = polynomialGcd(part, sign.sub(Polynomial.one(field)), context);
      return [divisor, part.quotient(divisor)].filter((piece) => piece.degree > 0);
    });
  }
  return parts;
}

/** a ↦ a^p modulo f. It is linear, so the powers of s^p, found when first needed, give it. */
function frobeniusMap<T>(f: Polynomial<T>, context: Context): (a: Polynomial<T>) => Polynomial<T> {
  const { field } = f;
  const powers = [Polynomial.one(field)];
  const nextPower = (): Polynomial<T> =>
    powers.length === 1
      ? raiseModulo(Polynomial.monomial(field, 1), field.characteristic, f, context)
      : powers[1].mul(powers[powers.length - 1]).remainder(f);
  return (a) => {
    const image = tabulate(f.degree, () => field.zero);
    a.coefficients.forEach((weight, k) => {
      if (k === powers.length) {
        poll(context, 'powers', k, f.degree);
        powers.push(nextPower());
      }
      if (field.isZero(weight)) return;
      const { coefficients } = powers[k];
      for (let j = 0; j < coefficients.length; j++) {
        image[j] = field.add(image[j], field.mul(weight, coefficients[j]));
      }
    });
    return new Polynomial(field, image);
  };
}

/** a^exponent modulo f. */
export function raiseModulo<T>(
  a: Polynomial<T>,
  exponent: bigint,
  f: Polynomial<T>,
  context: Context,
): Polynomial<T> {
  const bits = [...exponent.toString(2)];
  return bits.reduce((power, bit, k) => {
    poll(context, 'squarings', k, bits.length);
    const square = power.mul(power).remainder(f);
    return bit === '1' ? a.mul(square).remainder(f) : square;
  }, Polynomial.one(f.field));
}
