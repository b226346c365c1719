import {
  blockHankel,
  characteristicPolynomial,
  constantRank,
  decideRank,
  describeSystem,
  echelon,
  eigenvalues,
  isFloatField,
  markovParameters,
  maximum,
  Polynomial,
  range,
  requireWithinLimit,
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
import { polynomialInRange } from '../floating/values.js';
import { countPoles, type PoleCount } from './pole-count.js';

/**
 * The rank of the block Hankel matrix of the Markov parameters. The poles are the eigenvalues of
 * the shift on its column space. Aljanaideh, Furdui and Bernstein (2020), section 1.
 */
export function polesByHankel<T>(system: System<T>, context: Context): PoleCount<T> {
  const { field } = describeSystem(system);
  if (!isFloatField(field)) {
    const G = transferOf(system, context);
    return countPoles(exactPoles(G, context), polynomialRank(G.polynomialPart(), context));
  }
  const { proper, improper } = splitSystem(system, context);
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

function floatPoles<T>(field: FloatField<T>, model: Model<T>, context: Context): Complex[] {
  const blocks = model.A.rows;
  if (blocks === 0) return [];
  requireSmallHankel(model.D, blocks, context);
  // In the unit of time of the fastest mode, the parameters neither overflow nor drown the first.
  const moduli = eigenvalues(model.A, context).map(({ re, im }) => Math.hypot(re, im));
  const unit = maximum(moduli) || 1;
  const A = model.A.scale(field.fromNumber(1 / unit));
  const parameters = markovParameters({ ...model, A }, 2 * blocks, context);

  const H = blockHankel(parameters, blocks, blocks);
  const { U, singularValues, V } = svd(H, {}, context);
  const question = { subject: 'the Hankel matrix', size: Math.max(H.rows, H.columns) };
  const order = decideRank(singularValues, question, context);
  const weights = singularValues.map(Math.sqrt);
  const shift = U.sliceColumns(0, order)
    .conjugateTranspose()
    .mul(blockHankel(parameters.slice(1), blocks, blocks), context)
    .mul(V.sliceColumns(0, order), context)
    .map((entry, i, j) => field.mul(entry, field.fromNumber(unit / weights[i] / weights[j])));
  return eigenvalues(shift, context);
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
