import type { Context, LeftFraction, RightFraction } from '@polymat/poly-core';
import { loweringMultiplier } from '../equations/lower-degrees.js';
import { unimodularInverse } from '../unimodular/inverse.js';
import type { PolynomialFactors } from './blocks.js';

/** The identity with another right coprime fraction, which is the old one times a unimodular U. */
export function withRightFraction<T>(
  { left, right }: PolynomialFactors<T>,
  { Nr, Dr }: RightFraction<T>,
  context: Context,
): PolynomialFactors<T> {
  const [graph, top] = [Dr.above(Nr), left.sliceRows(0, Dr.rows)];
  const { inverse } = unimodularInverse(top.mul(graph, context), {}, context);
  return {
    left: inverse.mul(top, context).above(left.sliceRows(Dr.rows)),
    right: graph.beside(right.sliceColumns(Dr.rows)),
  };
}

/** The identity with another left coprime fraction, which is a unimodular V times the old one. */
export function withLeftFraction<T>(
  { left, right }: PolynomialFactors<T>,
  { Dl, Nl }: LeftFraction<T>,
  context: Context,
): PolynomialFactors<T> {
  const [annihilator, last] = [Nl.neg().beside(Dl), right.sliceColumns(Nl.columns)];
  const { inverse } = unimodularInverse(annihilator.mul(last, context), {}, context);
  return {
    left: left.sliceRows(0, Nl.columns).above(annihilator),
    right: right.sliceColumns(0, Nl.columns).beside(last.mul(inverse, context)),
  };
}

/** Subtracts T·[−Nl Dl] from [Xl Yl] to make its degrees least, and keeps the identity. */
export function withLeastDegrees<T>(
  factors: PolynomialFactors<T>,
  inputs: number,
  context: Context,
): PolynomialFactors<T> {
  const { left, right } = factors;
  const [top, annihilator] = [left.sliceRows(0, inputs), left.sliceRows(inputs)];
  const graph = right.sliceColumns(0, inputs);
  const T = loweringMultiplier(top, annihilator, context);
  return {
    left: top.sub(T.mul(annihilator, context)).above(annihilator),
    right: graph.beside(right.sliceColumns(inputs).add(graph.mul(T, context))),
  };
}
