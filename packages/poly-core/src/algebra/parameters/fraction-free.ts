import { tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { gcdWithCofactors, multivariateGcd } from '../multivariate/gcd.js';
import { MultivariatePolynomial } from '../multivariate/multivariate-polynomial.js';
import { Polynomial } from '../polynomials/polynomial.js';
import type { FieldWithParameters, ParameterFraction } from './parameters.js';

// With parameters every operation on fractions costs a gcd. So heavy work clears the denominators
// once, and treats the indeterminate as one more variable, which comes before the parameters.

export type Parametric<Base> = Polynomial<ParameterFraction<Base>>;

export interface Cleared<Base> {
  readonly numerators: MultivariatePolynomial<Base>[];
  /** It is free of the indeterminate. */
  readonly denominator: MultivariatePolynomial<Base>;
}

export function fieldOf<Base>(p: Pick<Parametric<Base>, 'field'>): FieldWithParameters<Base> {
  return p.field as FieldWithParameters<Base>;
}

/** The polynomials over the least common denominator of all their coefficients. */
export function clearParameters<Base>(
  field: FieldWithParameters<Base>,
  polynomials: readonly Parametric<Base>[],
  context: Context = {},
): Cleared<Base> {
  let common = field.one.numerator;
  for (const { coefficients } of polynomials) {
    for (const { denominator } of coefficients) {
      if (denominator.isConstant() || denominator.equals(common)) continue;
      common = common.mul(gcdWithCofactors(common, denominator, context).cofactors[1]);
    }
  }
  const join = (coefficients: readonly MultivariatePolynomial<Base>[]): typeof common => {
    const blocks = coefficients.map(({ terms }, k) =>
      terms.map(({ exponents, coefficient }) => ({ exponents: [k, ...exponents], coefficient })),
    );
    return new MultivariatePolynomial(
      field.base,
      common.variableCount + 1,
      blocks.reverse().flat(),
    );
  };
  const clear = ({ numerator, denominator }: ParameterFraction<Base>): typeof common =>
    denominator.equals(common) ? numerator : numerator.mul(common.quotient(denominator));
  return {
    numerators: polynomials.map(({ coefficients }) => join(coefficients.map(clear))),
    denominator: join([common]),
  };
}

/** The inverse of `clearParameters`. Without a denominator, the result is made monic. */
export function restoreParameters<Base>(
  field: FieldWithParameters<Base>,
  numerator: MultivariatePolynomial<Base>,
  denominator: MultivariatePolynomial<Base> = numerator,
): Parametric<Base> {
  const split = (p: MultivariatePolynomial<Base>): MultivariatePolynomial<Base>[] => {
    const blocks = tabulate(p.degrees[0] + 1, (): (typeof p.terms)[number][] => []);
    for (const { exponents, coefficient } of p.terms) {
      blocks[exponents[0]].push({ exponents: exponents.slice(1), coefficient });
    }
    return blocks.map((terms) => new MultivariatePolynomial(p.field, p.variableCount - 1, terms));
  };
  const below = split(denominator).at(-1);
  return new Polynomial(
    field,
    split(numerator).map((above) => field.fraction(above, below)),
  );
}

/** The monic gcd of two polynomials with parameters. By Gauss's lemma it is that of their numerators. */
export function parametricGcd<Base>(
  a: Parametric<Base>,
  b: Parametric<Base>,
  context: Context,
): Parametric<Base> {
  const field = fieldOf(a);
  const [f, g] = [a, b].map((p) => clearParameters(field, [p], context).numerators[0]);
  return restoreParameters(field, multivariateGcd(f, g, context));
}

/** `multiplyCoefficients` with parameters. */
export function parametricProduct<Base>(
  field: FieldWithParameters<Base>,
  a: readonly ParameterFraction<Base>[],
  b: readonly ParameterFraction<Base>[],
): readonly ParameterFraction<Base>[] {
  const [f, g] = [a, b].map((list) => clearParameters(field, [new Polynomial(field, list)]));
  const numerator = f.numerators[0].mul(g.numerators[0]);
  return restoreParameters(field, numerator, f.denominator.mul(g.denominator)).coefficients;
}
