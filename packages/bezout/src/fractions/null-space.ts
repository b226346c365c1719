import {
  byArithmetic,
  checkSameSystem,
  DenseMatrix,
  describeSystem,
  dualFraction,
  dualModel,
  inDecisionUnits,
  inGivenUnits,
  isStateSpace,
  kernel,
  leftCoprimeFraction,
  lostToRounding,
  minimalPart,
  PolynomialMatrix,
  popov,
  splitSystem,
  transferOf,
  type Context,
  type LeftFraction,
  type RationalMatrix,
  type RightFraction,
  type System,
} from '@polymat/poly-core';
import { tidyRoundedFraction } from './rounded.js';

/** Basilio and Moreira (2004), theorem 3, on the strictly proper part of the system. */
export function rightByNullSpace<T>(system: System<T>, context: Context): RightFraction<T> {
  const { field } = describeSystem(system);
  return byArithmetic(field, { exact: exactFraction, floating: roundedFraction })(system, context);
}

function exactFraction<T>(system: System<T>, context: Context): RightFraction<T> {
  const { Nr, Dr } = fromTransferMatrix(transferOf(system, context), context);
  const { P, U } = popov(Dr, { side: 'column' }, context);
  return { Nr: Nr.mul(U, context), Dr: P };
}

function roundedFraction<T>(system: System<T>, context: Context): RightFraction<T> {
  const { proper, improper } = splitSystem(system, context);
  const { A, B, C, D } = minimalPart(proper, context);
  // The entries of a computed transfer matrix would repeat each pole, each with its own rounding.
  const isModel = !(system instanceof DenseMatrix || 'G' in system);
  const found = isModel
    ? fromLeftFraction(
        leftCoprimeFraction({ A, B, C }, context),
        improper.add(PolynomialMatrix.of(D)),
        context,
      )
    : fromTransferMatrix(transferOf(system, context), context);
  const fraction = tidyRoundedFraction(found, context);
  // Convolution matrices are far worse conditioned than the model, and may lose a mode.
  if (checkSameSystem('', fraction, system, context).holds) return fraction;
  throw lostToRounding('The null space of the convolution matrices');
}

/** The dual of `rightByNullSpace`. */
export function leftByNullSpace<T>(system: System<T>, context: Context): LeftFraction<T> {
  return dualFraction(rightByNullSpace(dualSystem(system, context), context));
}

function dualSystem<T>(system: System<T>, context: Context): System<T> {
  if (isStateSpace(system)) return dualModel(system);
  if (system instanceof DenseMatrix || 'G' in system)
    return transferOf(system, context).transpose();
  return dualFraction(system);
}

function fromTransferMatrix<T>(G: RationalMatrix<T>, context: Context): RightFraction<T> {
  const { N, denominators } = G.strictlyProperPart().clearRowDenominators(context);
  const Dl = PolynomialMatrix.diagonal(G.field, denominators);
  return fromLeftFraction({ Dl, Nl: N }, G.polynomialPart(), context);
}

/** The right coprime fraction of a strictly proper left one, plus a polynomial. */
function fromLeftFraction<T>(
  left: LeftFraction<T>,
  polynomial: PolynomialMatrix<T>,
  context: Context,
): RightFraction<T> {
  const { Nr, Dr } = annihilator(left, context);
  const degrees = Dr.columnDegrees();
  const lower = Nr.map((entry, _, j) => entry.truncate(degrees[j]));
  return { Nr: lower.add(polynomial.mul(Dr, context)), Dr };
}

/** The minimal basis [Dr; Nr] of the null space of [Nl, −Dl]. */
function annihilator<T>({ Dl, Nl }: LeftFraction<T>, context: Context): RightFraction<T> {
  const basisOf = byArithmetic(Dl.field, { exact: minimalBasis, floating: balancedMinimalBasis });
  const basis = basisOf(Nl.beside(Dl.neg()), context);
  return { Dr: basis.sliceRows(0, Nl.columns), Nr: basis.sliceRows(Nl.columns) };
}

function minimalBasis<T>(M: PolynomialMatrix<T>, context: Context): PolynomialMatrix<T> {
  return kernel(M, { method: 'convolution' }, context).N;
}

function balancedMinimalBasis<T>(M: PolynomialMatrix<T>, context: Context): PolynomialMatrix<T> {
  const { matrix, time, columns } = inDecisionUnits(M, context);
  return inGivenUnits(minimalBasis(matrix, context), time, (i) => columns[i]);
}
