import {
  balanceModel,
  blockHankel,
  C,
  characteristicPolynomial,
  checkResponseAmongModes,
  constantRank,
  decideRank,
  echelon,
  eigenvalues,
  lostToRounding,
  markovParameters,
  Matrix,
  maximum,
  minimalPart,
  Polynomial,
  range,
  requireWithinLimit,
  residualBound,
  scaleVariable,
  splitSystem,
  svd,
  transferOf,
  unitOfTime,
  type Complex,
  type Context,
  type FloatField,
  type Model,
  type PolynomialMatrix,
  type RationalMatrix,
  type Shape,
  type System,
} from '@polymat/poly-core';
import { rankResidual } from '../floating/rank-residual.js';
import { polynomialInRange } from '../floating/values.js';
import { countPoles, type PoleCount } from './pole-count.js';

/**
 * The rank of the block Hankel matrix of the Markov parameters. The poles are the eigenvalues of
 * the shift on its column space. Aljanaideh, Furdui and Bernstein (2020), section 1.
 */
export function polesByHankel<T>(system: System<T>, context: Context): PoleCount<T> {
  const G = transferOf(system, context);
  return countPoles(exactPoles(G, context), polynomialRank(G.polynomialPart(), context));
}

/** The same in floating point, where the singular values decide the rank. */
export function polesByHankelSvd<T>(system: System<T>, context: Context): PoleCount<T> {
  const { proper, improper } = splitSystem(system, context);
  const field = proper.A.field as FloatField<T>;
  const poles = floatPoles(field, proper, context);
  return {
    polePolynomial: polynomialInRange(field, poles),
    finiteDegree: poles.length,
    infiniteDegree: polynomialRank(
      scaleVariable(improper, field.abs(unitOfTime(improper))),
      context,
    ),
  };
}

/** As many blocks suffice as the degree of the least common denominator. */
function exactPoles<T>(G: RationalMatrix<T>, context: Context): Polynomial<T> {
  const blocks = G.clearDenominators(context).denominator.degree;
  if (blocks === 0) return Polynomial.one(G.field);
  requireSmallHankel(G, blocks, context);
  const { R, pivots } = echelon(blockHankel(G.expansion(2 * blocks), blocks, blocks + 1), context);
  return characteristicPolynomial(R.selectColumns(pivots.map((j) => j + G.columns)), context);
}

/** The poles of Ho and Kalman's model. Refuses with `no-convergence` if rounding has hidden some. */
function floatPoles<T>(field: FloatField<T>, given: Model<T>, context: Context): Complex[] {
  if (given.A.rows === 0) return [];
  requireSmallHankel(given.D, given.A.rows, context);
  // In the unit of time of the fastest mode, the parameters neither overflow nor drown the first.
  const { model: balanced, time } = balanceModel(given, context);
  const speed = maximum(eigenvalues(balanced.A, context).map((mode) => C.abs(mode))) || 1;
  const model = { ...balanced, A: balanced.A.scale(field.fromNumber(1 / speed)) };

  const found = factorHankel(field, model, context);
  const poles = eigenvalues(found.A, context);
  // The Hankel matrix squares the conditioning of the model, so its rank can fall short of the order.
  const pencil = { A: model.A, E: Matrix.identity(field, model.A.rows) };
  const quiet = { ...context, onRankDecision: undefined };
  const isComplete =
    context.tolerance === undefined
      ? poles.length === minimalPart(given, quiet).A.rows
      : checkResponseAmongModes('', model, found, quiet).holds;
  const residual = rankResidual(pencil, model.A.rows, poles, 1, quiet);
  if (!isComplete || residual > residualBound({ size: model.A.rows }, context))
    throw lostToRounding('The rank of the Hankel matrix');
  return poles.map((pole) => C.mul(pole, C.fromNumber(speed * time)));
}

/** H = (U·√Σ)·(√Σ·Vᴴ) at its rank. These factors hold C and B, and the shifted H gives A. */
function factorHankel<T>(field: FloatField<T>, model: Model<T>, context: Context): Model<T> {
  const { D } = model;
  const blocks = model.A.rows;
  const parameters = markovParameters(model, 2 * blocks, context);
  const H = blockHankel(parameters, blocks, blocks);
  const { U, singularValues, V } = svd(H, {}, context);
  const question = { subject: 'the Hankel matrix', size: Math.max(H.rows, H.columns) };
  const order = decideRank(singularValues, question, context);

  const [left, right] = [U, V].map((M) =>
    M.sliceColumns(0, order).map((a, _, k) =>
      field.div(a, field.fromNumber(Math.sqrt(singularValues[k]))),
    ),
  );
  const shifted = blockHankel(parameters.slice(1), blocks, blocks);
  return {
    A: left.conjugateTranspose().mul(shifted, context).mul(right, context),
    B: left.conjugateTranspose().mul(H.sliceColumns(0, D.columns), context),
    C: H.sliceRows(0, D.rows).mul(right, context),
    D,
  };
}

/** The rank of the Hankel matrix of the coefficients of s, s², …. */
function polynomialRank<T>(P: PolynomialMatrix<T>, context: Context): number {
  if (P.degree < 1) return 0;
  requireSmallHankel(P, P.degree, context);
  const terms = range(1, P.degree + 1).map((power) => P.coefficient(power));
  return constantRank(blockHankel(terms, P.degree, P.degree), context);
}

function requireSmallHankel({ rows, columns }: Shape, blocks: number, context: Context): void {
  const size = blocks * Math.max(rows, columns);
  requireWithinLimit('dimension', size, `A Hankel matrix of size ${size}`, context);
}
