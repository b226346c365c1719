import { isStateSpace, transferOf, type Context, type System } from '@polymat/poly-core';
import { diagonalOf, multiply } from '../diagonal/diagonal.js';
import type { ExactPoints } from './exact-result.js';
import { zerosOfPencils } from './pencils.js';

/** Reads the Smith-McMillan form of G, and the Smith forms of the pencils. */
export function pointsBySmith<T>(system: System<T>, context: Context): ExactPoints<T> {
  const G = transferOf(system, context);
  const { numerators, denominators } = diagonalOf(G, context);
  const poles = multiply(G.field, denominators);
  return {
    rank: numerators.length,
    isProper: G.isProper(),
    polynomials: {
      poles,
      zeros: multiply(G.field, numerators),
      ...(isStateSpace(system) && zerosOfPencils(system, poles, context)),
    },
  };
}
