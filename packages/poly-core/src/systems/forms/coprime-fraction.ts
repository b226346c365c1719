import { degreeDecisions, withReferee } from '../../algebra/fields/methods.js';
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
import { ascending } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { splitSystem } from './split.js';
import { describeSystem, heldSystem, mapForm, type System, type SystemLike } from './system.js';
import { asFormOf } from './traits.js';
import { transferOf } from './transfer.js';

const INDICES = { right: 'controllability indices', left: 'observability indices' };

/**
 * G = Nr·Dr⁻¹ for any system, proper or not, with right coprime parts and a column reduced Dr.
 * In an exact field Dr is in column Popov form, so the fraction is unique. In `R` and `C` the
 * doubts about its degrees go to `context.onWarning`.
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
  const { Nr, Dr } = withReferee<System<T>, RightFraction<T>>(
    field,
    mapForm(heldSystem(system), (M) => M),
    {
      exact: (form, inner) => ofTransferMatrix(form, side, inner),
      floating: (form, inner) => ofMinimalModel(form, side, inner),
      decisions: (fraction) =>
        degreeDecisions(INDICES[side], ascending(fraction.Dr.columnDegrees())),
      prefer: 'as-typed',
    },
    context,
  );
  return { Nr, Dr };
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
