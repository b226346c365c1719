import {
  dualModel,
  Matrix,
  Polynomial,
  polynomial,
  PolynomialMatrix,
  polynomialRing,
  productOf,
  Q,
  type Fraction,
  type Random,
  type StateSpace,
} from '@polymat/poly-core';
import { chance, pick, several, shuffled } from '../questions/draw.js';

export type Factor = Polynomial<Fraction>;

/** Coprime over Q and modulo any large prime: stable, unstable, on the boundary and irrational. */
const FACTORS = ['s', 's + 1', 's + 2', 's - 1', 's + 0.5', 's + 0.3', 's^2 + 2*s + 2', 's^2 - 2'];

/** The few factors of one plant, so that its poles, zeros and hidden modes often coincide. */
export function drawFactors(random: Random): Factor[] {
  return shuffled(random, FACTORS)
    .slice(0, random.integer(2, 4))
    .map((text) => polynomial(Q, text));
}

export function product(factors: readonly Factor[]): Factor {
  return productOf(polynomialRing(Q), factors);
}

/**
 * The function zeros/poles in lowest terms. With an `index` k it is multiplied by the column
 * [1; sᵏ], or the row [1, sᵏ], whose null space has the minimal index k.
 */
export interface Block {
  readonly zeros: readonly Factor[];
  readonly poles: readonly Factor[];
  readonly shape: 'scalar' | 'column' | 'row';
  readonly index: number;
}

export function drawBlock(random: Random, factors: readonly Factor[], isProper: boolean): Block {
  const poles = several(random, 0, 3, () => pick(random, factors));
  const zeros = several(random, 0, 2, () => pick(random, factors)).filter(
    (factor) => !poles.includes(factor),
  );
  const shape = chance(random, 0.6) ? 'scalar' : pick(random, ['column', 'row'] as const);
  const block: Block = {
    zeros,
    poles,
    shape,
    index: shape === 'scalar' ? 0 : random.integer(0, 2),
  };
  const isFit = product(poles).degree <= 4 && excessOf(block) <= (isProper ? 0 : 2);
  return isFit ? block : drawBlock(random, factors, isProper);
}

/** The order of the pole at infinity; negative for a zero there. */
export function excessOf({ zeros, poles, index }: Block): number {
  return product(zeros).degree + index - product(poles).degree;
}

export function numeratorOf({ zeros, shape, index }: Block): PolynomialMatrix<Fraction> {
  const first = product(zeros);
  const entries = shape === 'scalar' ? [first] : [first, first.shift(index)];
  const row = PolynomialMatrix.from(Q, [entries]);
  return shape === 'row' ? row : row.transpose();
}

export type Descriptor = Required<StateSpace<Fraction>>;

export function companion(p: Factor): Matrix<Fraction> {
  const n = p.degree;
  return Matrix.build(Q, n, n, (i, j) =>
    i === n - 1 ? Q.neg(p.coefficient(j)) : Q.fromInteger(j === i + 1 ? 1 : 0),
  );
}

/** The controller form of the proper part, beside a nilpotent chain for the polynomial part. */
export function modelOf(block: Block): Descriptor {
  if (block.shape === 'row') return dualModel(modelOf({ ...block, shape: 'column' })) as Descriptor;
  const denominator = product(block.poles);
  const parts = numeratorOf(block).entries.map((entry) => entry.divide(denominator));
  const n = denominator.degree;
  const chain = excessOf(block) > 0 ? excessOf(block) + 1 : 0;
  const input = (size: number): Matrix<Fraction> =>
    Matrix.build(Q, size, 1, (i) => Q.fromInteger(i === size - 1 ? 1 : 0));
  // State j of the chain is −s^(chain − 1 − j)·u.
  const fromChain = (i: number, j: number): Fraction =>
    j === chain - 1 ? Q.zero : Q.neg(parts[i].quotient.coefficient(chain - 1 - j));
  return {
    A: companion(denominator).directSum(Matrix.identity(Q, chain)),
    E: Matrix.identity(Q, n).directSum(companion(Polynomial.monomial(Q, chain))),
    B: input(n).above(input(chain)),
    C: Matrix.build(Q, parts.length, n, (i, j) => parts[i].remainder.coefficient(j)).beside(
      Matrix.build(Q, parts.length, chain, fromChain),
    ),
    D: Matrix.build(Q, parts.length, 1, (i) => parts[i].quotient.coefficient(0)),
  };
}
