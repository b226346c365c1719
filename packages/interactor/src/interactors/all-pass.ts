import {
  constantInverse,
  lostToRounding,
  Matrix,
  nullSpace,
  poll,
  PolymatError,
  PolynomialMatrix,
  type Context,
  type Field,
} from '@polymat/poly-core';
import { coefficientOfProduct, type Series } from '../infinity/series.js';
import { identityInteractor, type Interactor } from '../infinity/structure.js';

/**
 * The all-pass identity interactor of a G of full row rank, as a product of the all-pass factors
 * I − Π + s·Π. Each Π is the orthogonal projection on the combinations of rows whose limit is zero.
 */
export function allPassInteractor<T>(G: Series<T>, context: Context): Interactor<T> {
  const identity = Matrix.identity(G.field, G.rows);
  let L = PolynomialMatrix.of(identity);
  for (let steps = 0; steps <= G.order; steps++) {
    poll(context, 'all-pass factors', steps);
    const K = coefficientOfProduct(L, G, 0, context);
    const N = nullSpace(K.conjugateTranspose(), context);
    if (N.columns === 0) return identityInteractor({ L, K }, context);
    const adjoint = N.conjugateTranspose();
    const projection = N.mul(constantInverse(adjoint.mul(N, context), context)).mul(adjoint);
    L = PolynomialMatrix.fromCoefficients([identity.sub(projection), projection]).mul(L, context);
  }
  throw lostToRounding('The all-pass interactor');
}

/** Refuses a finite field, where a sum of squares can vanish. */
export function requireInnerProduct(field: Field<unknown>, what: string): void {
  if (field.characteristic === 0n) return;
  const message = `${what} needs lengths and angles, which ${field.name} does not have.`;
  throw new PolymatError('unsupported-field', message);
}
