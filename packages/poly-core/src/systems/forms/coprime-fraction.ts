import { byArithmetic } from '../../algebra/fields/capabilities.js';
import { towardsRight, type ProductSide } from '../../algebra/forms/sides.js';
import { fromLeftFraction, stateFraction } from '../../algebra/fractions/state-fraction.js';
import {
  dualFraction,
  type LeftFraction,
  type RightFraction,
} from '../../algebra/matrices/fraction.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { minimalPart } from '../../algebra/state-space/kalman.js';
import { dualModel } from '../../algebra/state-space/model.js';
import type { Context } from '../../base/runtime/context.js';
import { splitSystem } from './split.js';
import { describeSystem, type SystemLike } from './system.js';
import { asFormOf } from './traits.js';
import { transferOf } from './transfer.js';

/**
 * G = Nr·Dr⁻¹ for any system, proper or not, with right coprime parts and a column reduced Dr.
 * In an exact field Dr is in column Popov form, so the fraction is unique.
 */
export function rightCoprimeFraction<T>(
  system: SystemLike<T>,
  context: Context = {},
): RightFraction<T> {
  return asFormOf(system, coprimeFraction(system, 'right', context));
}

/** G = Dl⁻¹·Nl, the transpose of the right coprime fraction of Gᵀ. Dl is row reduced. */
export function leftCoprimeFraction<T>(
  system: SystemLike<T>,
  context: Context = {},
): LeftFraction<T> {
  return asFormOf(system, dualFraction(coprimeFraction(system, 'left', context)));
}

/** The right coprime fraction of G, or of Gᵀ for the side `left`. */
function coprimeFraction<T>(
  system: SystemLike<T>,
  side: ProductSide,
  context: Context,
): RightFraction<T> {
  const { field } = describeSystem(system);
  const algorithm = byArithmetic(field, {
    exact: ofTransferMatrix<T>,
    floating: ofMinimalModel<T>,
  });
  return algorithm(system, side, context);
}

function ofTransferMatrix<T>(
  system: SystemLike<T>,
  side: ProductSide,
  context: Context,
): RightFraction<T> {
  const G = towardsRight(side)(transferOf(system, context));
  const { N, denominators } = G.strictlyProperPart().clearRowDenominators(context);
  const fraction = fromLeftFraction(PolynomialMatrix.diagonal(G.field, denominators), N, context);
  return plusPolynomial(fraction, G.polynomialPart(), context);
}

function ofMinimalModel<T>(
  system: SystemLike<T>,
  side: ProductSide,
  context: Context,
): RightFraction<T> {
  const { proper, improper } = splitSystem(system, context);
  const minimal = minimalPart(proper, context);
  const { A, B, C, D } = side === 'right' ? minimal : dualModel(minimal);
  const { Nr, Dr } = stateFraction(A, B, context);
  const fraction = { Nr: PolynomialMatrix.of(C).mul(Nr, context), Dr };
  return plusPolynomial(
    fraction,
    towardsRight(side)(improper).add(PolynomialMatrix.of(D)),
    context,
  );
}

function plusPolynomial<T>(
  { Nr, Dr }: RightFraction<T>,
  P: PolynomialMatrix<T>,
  context: Context,
): RightFraction<T> {
  return { Nr: P.isZero() ? Nr : Nr.add(P.mul(Dr, context)), Dr };
}
