import {
  balanceMatrix,
  blockHankel,
  completeModel,
  echelon,
  isStateSpace,
  Matrix,
  minimalModel,
  range,
  requireShape,
  takeSystem,
  toPolynomialMatrix,
  withReferee,
  type Context,
  type FloatField,
  type Model,
  type PolynomialMatrix,
  type PolynomialMatrixLike,
  type SplitSystem,
  type SystemLike,
} from '@polymat/poly-core';

/** C·(sE − A)⁻¹·B + D */
export interface DescriptorModel<T> extends Model<T> {
  readonly E: Matrix<T>;
  /** The number of states. */
  readonly order: number;
}

/**
 * The descriptor model of `proper` + `improper`. It has the least order if a model `proper` is
 * minimal, which is taken on trust. Its states come first, unchanged. On the others A = I, and E is
 * strictly upper triangular.
 */
export function descriptorModel<T>(
  split: { readonly proper: SystemLike<T>; readonly improper: PolynomialMatrixLike<T> },
  context: Context = {},
): DescriptorModel<T> {
  const { system, field, outputs, inputs, asForm } = takeSystem(split.proper);
  const isModel = isStateSpace(system) && (system.E?.isIdentity() ?? true);
  const proper = isModel ? completeModel(system) : minimalModel(system, context);
  const improper = toPolynomialMatrix(field, split.improper, context);
  requireShape('improper', improper, { rows: outputs, columns: inputs });
  return asForm(joinParts({ proper, improper }, context));
}

function joinParts<T>({ proper, improper }: SplitSystem<T>, context: Context): DescriptorModel<T> {
  const { A, B, C } = proper;
  const identity = Matrix.identity(A.field, A.rows);
  const D = proper.D.add(improper.coefficient(0));
  if (improper.degree < 1) return { A, B, C, D, E: identity, order: A.rows };

  // C·(sN − I)⁻¹·(−B) = Σ C·Nʲ·B·sʲ, and D makes up for the term with j = 0.
  const infinite = polynomialRealization(improper, context);
  return {
    A: A.directSum(Matrix.identity(A.field, infinite.N.rows)),
    B: B.above(infinite.B.neg()),
    C: C.beside(infinite.C),
    D: D.sub(infinite.C.mul(infinite.B, context)),
    E: identity.directSum(infinite.N),
    order: A.rows + infinite.N.rows,
  };
}

/** The sequence C·Nʲ·B, with a strictly upper triangular N. */
interface NilpotentTriple<T> {
  readonly N: Matrix<T>;
  readonly B: Matrix<T>;
  readonly C: Matrix<T>;
}

/** The smallest triple with C·Nʲ·B = Pⱼ for j ≥ 1. C·B is free. */
function polynomialRealization<T>(P: PolynomialMatrix<T>, context: Context): NilpotentTriple<T> {
  return withReferee<PolynomialMatrix<T>, NilpotentTriple<T>>(
    P.field,
    P,
    {
      exact: realizeTerms,
      floating: realizeBalancedTerms,
      decisions: ({ N }) => ({ 'the number of states at infinity': N.rows }),
      prefer: 'as-typed',
    },
    context,
  );
}

function realizeTerms<T>(P: PolynomialMatrix<T>, context: Context): NilpotentTriple<T> {
  const terms = range(1, P.degree + 1).map((j) => P.coefficient(j));
  return delayByOneTerm(finiteSequenceRealization(terms, context), context);
}

/** A tolerance describes the noise on the coefficients as they stand, and then they stay so. */
function realizeBalancedTerms<T>(P: PolynomialMatrix<T>, context: Context): NilpotentTriple<T> {
  if (context.tolerance !== undefined) return realizeTerms(P, context);
  const field = P.field as FloatField<T>;
  const growing = P.map((entry) => entry.shift(-1).shift(1));
  const { matrix, rows, columns, time } = balanceMatrix(growing, context);
  const { N, B, C } = realizeTerms(matrix, context);
  return {
    N: N.scale(field.fromNumber(1 / time)),
    B: B.map((b, _, j) => field.div(b, field.fromNumber(columns[j]))),
    C: C.map((c, i) => field.mul(c, field.fromNumber(rows[i]))),
  };
}

/**
 * The minimal triple with C·Nʲ·B = terms[j], and zero after them. Its states are the first
 * independent columns of the Hankel matrix, taken from the right, so N moves each to earlier ones.
 */
function finiteSequenceRealization<T>(
  terms: readonly Matrix<T>[],
  context: Context,
): NilpotentTriple<T> {
  const { field, rows, columns } = terms[0];
  const width = terms.length * columns;
  const fromTheRight = range(terms.length)
    .reverse()
    .flatMap((block) => range(block * columns, (block + 1) * columns));
  const H = blockHankel(terms, terms.length, terms.length).selectColumns(fromTheRight);
  const { R, pivots } = echelon(H, context);
  return {
    N: Matrix.build(field, R.rows, R.rows, (i, j) =>
      i < j && pivots[j] >= columns ? R.get(i, pivots[j] - columns) : field.zero,
    ),
    B: R.sliceColumns(width - columns),
    C: H.select(range(rows), pivots),
  };
}

/**
 * The smallest triple whose terms from j = 1 on are the given ones. Each chain of N gains a state:
 * with unit vectors W that complete the range of N, it is [N, W; 0, 0], and [N, W]·B′ = B.
 */
function delayByOneTerm<T>({ N, B, C }: NilpotentTriple<T>, context: Context): NilpotentTriple<T> {
  const { field, rows: size } = N;
  const candidates = N.beside(Matrix.identity(field, size));
  const { R, pivots } = echelon(candidates, context);
  const W = candidates.selectColumns(pivots.filter((pivot) => pivot >= size));
  const order = size + W.columns;

  const coordinates = R.sliceColumns(size).mul(B, context);
  const rowsOfB = Matrix.zeros(field, order, B.columns).toArray();
  const rank = size - W.columns;
  pivots.forEach((pivot, i) => (rowsOfB[i < rank ? pivot : size + i - rank] = coordinates.row(i)));
  return {
    N: N.beside(W).above(Matrix.zeros(field, W.columns, order)),
    B: Matrix.from(field, rowsOfB, B.columns),
    C: C.beside(Matrix.zeros(field, C.rows, W.columns)),
  };
}
