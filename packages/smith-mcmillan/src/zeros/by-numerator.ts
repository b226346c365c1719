import {
  determinant,
  hermite,
  isStateSpace,
  PolymatError,
  rightCoprimeFraction,
  type Context,
  type System,
} from '@polymat/poly-core';
import { multiply } from '../diagonal/diagonal.js';
import type { ExactPoints } from './exact-result.js';
import { zerosOfPencils } from './pencils.js';

/**
 * For a coprime G = N·D⁻¹ and U·N = [R; 0], the zeros are those of det R and the poles those of
 * det D. Kase and Mutoh, section 3.2.
 */
export function pointsByNumerator<T>(system: System<T>, context: Context): ExactPoints<T> {
  const { Nr, Dr } = rightCoprimeFraction(system, context);
  const { H, rank } = hermite(Nr, {}, context);
  if (rank < Nr.columns) {
    throw new PolymatError(
      'assumption',
      `The method numerator needs full column rank, but G has rank ${rank} and ${Nr.columns} columns. The method smith applies.`,
    );
  }
  const poles = determinant(Dr, context).monic();
  // D is column reduced, so its columns bound those of N exactly if G is proper.
  const bounds = Dr.columnDegrees();
  return {
    rank,
    isProper: Nr.columnDegrees().every((degree, j) => degree <= bounds[j]),
    polynomials: {
      poles,
      zeros: multiply(Nr.field, H.diagonal()),
      ...(isStateSpace(system) && zerosOfPencils(system, poles, context)),
    },
  };
}
