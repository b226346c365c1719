import {
  byArithmetic,
  determinant,
  Matrix,
  Polynomial,
  polynomialFromEigenvalues,
  polynomialGcd,
  systemZeros,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { gainsIn } from '../modes/exact/sampling.js';
import { systemMatrix } from '../plant/model.js';

/**
 * The monic gcd of the minors of order n + p of [A − sI, B; C, D], or 0 if it never has full row
 * rank. Proposition 4.1 of Anderson and Linnemann. Over `Q` and `R`.
 */
export function rowRankDrops<T>(model: Model<T>, context: Context): Polynomial<T> {
  const { field } = model.A;
  if (model.D.columns < model.D.rows) return Polynomial.zero(field);
  return byArithmetic(field, { exact: gcdOfMinors<T>, floating: fromZeros<T> })(model, context);
}

function fromZeros<T>(model: Model<T>, context: Context): Polynomial<T> {
  const { field } = model.A;
  const { zeros, rank } = systemZeros(model, context);
  return rank < model.D.rows ? Polynomial.zero(field) : polynomialFromEigenvalues(field, zeros);
}

function gcdOfMinors<T>(model: Model<T>, context: Context): Polynomial<T> {
  const { field } = model.A;
  const { rows: outputs, columns: inputs } = model.D;
  const M = systemMatrix(model);
  if (inputs === outputs) return determinant(M, context).monic();

  // By Cauchy–Binet, det(M·[I, 0; F, R]) is a random combination of the minors.
  const states = model.A.rows;
  const gains = gainsIn(field, M.rows, context);
  const kept = Matrix.identity(field, states).beside(Matrix.zeros(field, states, outputs));
  let common = Polynomial.zero(field);
  for (let trial = 0; trial <= gains.trials && !common.isOne(); trial++) {
    const mixed = Matrix.build(field, inputs, M.rows, () => gains.restrict(gains.draw()));
    const minor = determinant(M.mul(kept.above(mixed), context), context);
    common = polynomialGcd(common, minor, context);
  }
  return common;
}
