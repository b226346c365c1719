import {
  Polynomial,
  polynomialRing,
  Q,
  rational,
  type Field,
  type Fraction,
  type Plugin,
} from '@polymat/poly-core';

const NAME = 'Q(sqrt2)';

/**
 * Q(√2), written `sqrt2`: an outside field with an embedding in the reals, whose values are no
 * fractions. It shows whether an algorithm asks only for the capabilities that it needs.
 */
export function rootTwoField(): Field<Polynomial<Fraction>> {
  const modulus = new Polynomial(Q, [-2, 0, 1]);
  const mul = (a: Polynomial<Fraction>, b: typeof a): typeof a => a.mul(b).remainder(modulus);
  const inv = (a: Polynomial<Fraction>): typeof a => {
    const conjugate = a.compose(Polynomial.monomial(Q, 1, -1));
    return conjugate.quotient(mul(a, conjugate));
  };
  return {
    ...polynomialRing(Q),
    name: NAME,
    characteristic: 0n,
    exact: true,
    symbols: new Map([['sqrt2', Polynomial.monomial(Q, 1)]]),
    embedding: {
      approximate(a, bits) {
        const weight = a.coefficient(1).n + 1n;
        return { re: a.evaluate(nearRootTwo(weight << BigInt(bits))), im: Q.zero };
      },
    },
    mul,
    inv,
    div: (a, b) => mul(a, inv(b)),
    fromInteger: (n) => Polynomial.constant(Q, n),
    format: (a) => a.toString('sqrt2'),
  };
}

/** Lets a request name the field `Q(sqrt2)`. */
export const rootTwoPlugin: Plugin = {
  name: 'root-two',
  contract: 1,
  fields: [{ name: NAME, resolve: (name) => (name === NAME ? rootTwoField() : undefined) }],
};

/** A p/q within 1/precision of √2. Solutions of Pell's equation p² − 2q² = 1 lie within 1/q². */
function nearRootTwo(precision: bigint): Fraction {
  let [p, q] = [3n, 2n];
  while (q * q < precision) [p, q] = [p * p + 2n * q * q, 2n * p * q];
  return rational(p, q);
}
