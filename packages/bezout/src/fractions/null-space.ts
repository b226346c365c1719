import {
  dualFraction,
  isFloatField,
  kernel,
  PolynomialMatrix,
  scaleVariable,
  type Context,
  type LeftFraction,
  type RationalMatrix,
  type RightFraction,
} from '@polymat/poly-core';
import { balance, scaleRows } from '../precision/scaling.js';
import { normalizeFraction } from './normalize.js';

/** Basilio and Moreira (2004), theorem 3, on the strictly proper part of G. */
export function rightByNullSpace<T>(G: RationalMatrix<T>, context: Context): RightFraction<T> {
  const { N, denominators } = G.strictlyProperPart().clearRowDenominators(context);
  const Dl = PolynomialMatrix.diagonal(G.field, denominators);
  const { Nr, Dr } = annihilator({ Dl, Nl: N }, context);
  const degrees = Dr.columnDegrees();
  const lower = Nr.map((entry, _, j) => entry.truncate(degrees[j]));
  return normalizeFraction({ Nr: lower.add(G.polynomialPart().mul(Dr, context)), Dr }, context);
}

/** The dual of `rightByNullSpace`. */
export function leftByNullSpace<T>(G: RationalMatrix<T>, context: Context): LeftFraction<T> {
  return dualFraction(rightByNullSpace(G.transpose(), context));
}

/** The minimal basis [Dr; Nr] of the null space of [Nl, −Dl]. */
function annihilator<T>({ Dl, Nl }: LeftFraction<T>, context: Context): RightFraction<T> {
  const { field } = Dl;
  const T = Nl.beside(Dl.neg());
  let basis: PolynomialMatrix<T>;
  if (isFloatField(field)) {
    const { scaled, radius, columns } = balance(field, T, context);
    const { N } = kernel(scaled, { method: 'convolution' }, context);
    basis = scaleVariable(scaleRows(field, N, columns), 1 / radius);
  } else {
    basis = kernel(T, { method: 'convolution' }, context).N;
  }
  return { Dr: basis.sliceRows(0, Nl.columns), Nr: basis.sliceRows(Nl.columns) };
}
