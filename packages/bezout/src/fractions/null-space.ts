import {
  byArithmetic,
  checkResponseAmongModes,
  checkSameSystem,
  DenseMatrix,
  describeSystem,
  dualFraction,
  dualModel,
  isStateSpace,
  kernel,
  leftCoprimeFraction,
  minimalPart,
  PolymatError,
  PolynomialMatrix,
  popov,
  scaleVariable,
  splitSystem,
  sum,
  transferOf,
  type Context,
  type FloatField,
  type LeftFraction,
  type RationalMatrix,
  type RightFraction,
  type System,
} from '@polymat/poly-core';
import { balance, scaleRows } from '../precision/scaling.js';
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
  const minimal = minimalPart(proper, context);
  const { A, B, C, D } = minimal;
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

  const { Nr, Dr } = fraction;
  const properPart = { Nr: Nr.sub(improper.mul(Dr, context)), Dr };
  // The staircase may miss a cancellation in a transfer matrix, and noise may leave the order open.
  const excess = sum(Dr.columnDegrees()) - A.rows;
  const fitsOrder = context.tolerance !== undefined || (isModel ? excess === 0 : excess <= 0);
  const fitsResponse =
    checkResponseAmongModes('', minimal, properPart, context).holds &&
    checkSameSystem('', fraction, system, context).holds;
  if (fitsOrder && fitsResponse) return fraction;
  const message =
    'The method null-space needs convolution matrices whose ranks show in double precision, ' +
    'and these do not. Use the method auto, or an exact field.';
  throw new PolymatError('assumption', message);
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
  const field = M.field as FloatField<T>;
  const { scaled, radius, columns } = balance(field, M, context);
  return scaleVariable(scaleRows(field, minimalBasis(scaled, context), columns), 1 / radius);
}
