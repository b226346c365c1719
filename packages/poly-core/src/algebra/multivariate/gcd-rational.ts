import type { Context } from '../../base/runtime/context.js';
import { wordPrimeField } from '../fields/prime-field.js';
import { liftUntilCertified } from '../modular/lifting.js';
import type { ShapedImage } from '../modular/number-fields.js';
import { fromResidues, toResidues, type Residues } from '../residues/modulo.js';
import { tryDivisor, type GcdWithCofactors } from './gcd.js';
import { gcdOverFiniteField } from './gcd-finite.js';
import { MultivariatePolynomial } from './multivariate-polynomial.js';

/**
 * The gcd over `Q` or `Q(i)`, from its images modulo primes. The leading monomial of an image is
 * never too low, so a common divisor that has it is the gcd. An unlucky prime gives a higher
 * leading monomial or fewer terms, so the shape of an image starts with these two.
 */
export function gcdOverNumberField<T>(
  a: MultivariatePolynomial<T>,
  b: MultivariatePolynomial<T>,
  context: Context,
): GcdWithCofactors<T> {
  const count = a.variableCount;
  const compute = (inputs: Residues[], p: number): ShapedImage | undefined => {
    if (inputs.some((residues) => residues[0] === 0)) return undefined;
    const field = wordPrimeField(p);
    const [f, g] = [a, b].map((source, side) => {
      const values = fromResidues(inputs[side], p);
      const terms = source.terms.map(({ exponents }, k) => ({ exponents, coefficient: values[k] }));
      return new MultivariatePolynomial(
        field,
        count,
        terms.filter((term) => term.coefficient !== 0),
      );
    });
    const { terms } = gcdOverFiniteField(f, g, context).gcd;
    return {
      shape: [...terms[0].exponents, -terms.length, ...terms.flatMap((term) => term.exponents)],
      values: toResidues(
        terms.map((term) => term.coefficient),
        p,
      ),
    };
  };
  const build = (shape: readonly number[], values: T[]): GcdWithCofactors<T> | undefined => {
    const terms = values.map((coefficient, k) => {
      const start = (k + 1) * count + 1;
      return { exponents: shape.slice(start, start + count), coefficient };
    });
    return tryDivisor(a, b, MultivariatePolynomial.fromTerms(a.field, count, terms));
  };
  const inputs = [a, b].map(({ terms }) => terms.map((term) => term.coefficient));
  const problem = { inputs, compute, build, holds: Boolean };
  return liftUntilCertified(a.field, problem, context) as GcdWithCofactors<T>;
}
