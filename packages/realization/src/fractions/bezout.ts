import {
  convolutionMatrix,
  Matrix,
  PolymatError,
  Polynomial,
  PolynomialMatrix,
  range,
  solveLinear,
  type Context,
  type LeftFraction,
} from '@polymat/poly-core';

/**
 * The U and V with Dl·U + Nl·V = I for which Dr⁻¹·V is strictly proper. Dl must be row reduced, and
 * Dr a row reduced right denominator of the same proper system. Each row of V then has a lower
 * degree than that of Dr, and comparing coefficients gives a square, invertible system.
 */
export function minimalBezoutSolution<T>(
  { Dl, Nl }: LeftFraction<T>,
  Dr: PolynomialMatrix<T>,
  context: Context,
): Record<'U' | 'V', PolynomialMatrix<T>> {
  const { field, rows: outputs } = Dl;
  const length = Math.max(Dr.degree, 1);
  const lengths = [...range(outputs).map(() => length), ...Dr.rowDegrees()];
  const sylvester = convolutionMatrix(Dl.beside(Nl), length - 1);
  const unknowns = positionsBelow(lengths);
  const equations = positionsBelow(Dl.rowDegrees().map((degree) => degree + length));

  const identity = Matrix.diagonal(field, Matrix.identity(field, outputs).diagonal(), {
    rows: equations.length,
    columns: outputs,
  });
  // The system is invertible, however ill-conditioned, so no singular value may count as zero.
  const solution = solveLinear(sylvester.select(equations, unknowns), identity, {
    ...context,
    tolerance: 0,
    onRankDecision: undefined,
  });
  if (!solution) {
    const message = 'The fitted fraction is not coprime in double precision. Lower the order.';
    throw new PolymatError('insufficient-data', message);
  }

  const rowOf = new Map(unknowns.map((position, row) => [position, row]));
  const X = PolynomialMatrix.build(field, lengths.length, outputs, (i, j) => {
    const rows = range(lengths[i]).flatMap((k) => rowOf.get(k * lengths.length + i) ?? []);
    return new Polynomial(
      field,
      rows.map((row) => solution.get(row, j)),
    );
  });
  return { U: X.sliceRows(0, outputs), V: X.sliceRows(outputs) };
}

/** Where the first lengths[i] coefficients of each entry i stand, when stacked power by power. */
function positionsBelow(lengths: readonly number[]): number[] {
  const width = lengths.length;
  return range(Math.max(0, ...lengths) * width).filter(
    (position) => Math.floor(position / width) < lengths[position % width],
  );
}
