import {
  balanceModel,
  C as complexNumbers,
  check,
  eigenvalues,
  frobeniusNorm,
  rankTolerance,
  singularValues,
  svd,
  toFloats,
  type Check,
  type Complex,
  type Context,
  type Matrix,
  type Model,
} from '@polymat/poly-core';

/** The sum of the cubes of the sizes of the matrices that the check may decompose. */
const BUDGET = 1e6;
/** A mode fails only if it is hidden by this factor more clearly than the tolerance asks. */
const MARGIN = 100;

/**
 * Hautus' test of a model without `E`, in `R` or `C`: no left eigenvector is orthogonal to B, and no
 * right one to C. A large model is tested at some of its modes, and a very large one not at all.
 */
export function checkNoHiddenMode<T>(given: Model<T>, context: Context): Check[] {
  const order = given.A.rows;
  const count = Math.min(Math.floor(BUDGET / order ** 3), order);
  if (count === 0) return [];
  // Bad units can make a mode look hidden, and so can balancing, where it lifts rounding noise.
  const holds =
    areVisible(given, count, context) ||
    areVisible(balanceModel(given, context).model, count, context);
  const name = count < order ? `${count} of the modes are` : 'each mode is';
  return [check(`${name} controllable and observable`, holds)];
}

function areVisible<T>(model: Model<T>, count: number, context: Context): boolean {
  const order = model.A.rows;
  const [A, B, C] = [model.A, model.B, model.C].map((M) => toFloats(M, complexNumbers));
  const threshold = rankTolerance(order) / MARGIN;
  const negligible = threshold * frobeniusNorm(model.A);

  const isReached = (vectors: Matrix<Complex>, inputs: Matrix<Complex>): boolean => {
    const values = singularValues(vectors.conjugateTranspose().mul(inputs, context), context);
    const floor = threshold * frobeniusNorm(inputs);
    return values.filter((value) => value > floor).length === vectors.columns;
  };
  const isVisible = (mode: Complex): boolean => {
    const shifted = A.map((entry, i, j) => (i === j ? complexNumbers.sub(entry, mode) : entry));
    const { U, V, singularValues: values } = svd(shifted, {}, context);
    const rank = values.filter((value) => value > negligible).length;
    return (
      isReached(U.sliceColumns(rank), B) && isReached(V.sliceColumns(rank), C.conjugateTranspose())
    );
  };
  return eigenvalues(model.A, context).slice(0, count).every(isVisible);
}
