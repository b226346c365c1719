import {
  ascending,
  Matrix,
  PolynomialMatrix,
  Q,
  RationalMatrix,
  sum,
  tabulate,
  type Fraction,
  type Json,
  type Random,
} from '@polymat/poly-core';
import { chance, pick, several, smallMatrix, unimodular } from '../questions/draw.js';
import {
  companion,
  drawBlock,
  drawFactors,
  excessOf,
  modelOf,
  numeratorOf,
  product,
  type Block,
  type Descriptor,
  type Factor,
} from './blocks.js';

/** One system in all its forms, each built without the algorithms under test. */
export interface Plant {
  readonly G: RationalMatrix<Fraction>;
  /** With hidden modes, in a mixed basis. */
  readonly model: StateSpaceForm;
  /** The fractions need not be coprime. */
  readonly right: Record<'Nr' | 'Dr', PolynomialMatrix<Fraction>>;
  readonly left: Record<'Dl' | 'Nl', PolynomialMatrix<Fraction>>;
  /** What `analyze` must find in every form. */
  readonly structure: Readonly<Record<string, Json>>;
  /** The modes of the model that G lacks. */
  readonly hiddenPolynomial: string;
}

type StateSpaceForm = Omit<Descriptor, 'E'> & Partial<Descriptor>;

/** G = L·diag(blocks, 0)·R for constant L and R of determinant 1, which keep all its structure. */
export function drawPlant(random: Random, isProper = chance(random, 0.7)): Plant {
  const factors = drawFactors(random);
  const blocks = several(random, chance(random, 0.03) ? 0 : 1, 3, () =>
    drawBlock(random, factors, isProper),
  );
  const spare = (): number => (blocks.length === 0 || chance(random, 0.15) ? 1 : 0);
  const [spareRows, spareColumns] = [spare(), spare()];
  const numerators = blocks.map(numeratorOf);
  const N = PolynomialMatrix.zeros(Q, spareRows, spareColumns).directSum(...numerators);
  const denominator = (side: 'rows' | 'columns', count: number): typeof N =>
    PolynomialMatrix.identity(Q, count).directSum(
      ...blocks.map(({ poles }, k) =>
        PolynomialMatrix.identity(Q, numerators[k][side]).scale(product(poles)),
      ),
    );
  const [L, R] = [unimodular(random, N.rows), unimodular(random, N.columns)];
  const [V, W] = [N.rows, N.columns].map((size) => unimodular(random, size, random.integer(0, 1)));
  const diagonal = RationalMatrix.zeros(Q, spareRows, spareColumns).directSum(
    ...blocks.map(({ poles }, k) => RationalMatrix.over(numerators[k], product(poles))),
  );
  const modes = tabulate(3, () => product(chance(random, 0.3) ? [pick(random, factors)] : []));
  const { A, B, C, D, E } = sideBySide(blocks.map(modelOf), spareRows, spareColumns);
  const [left, right] = [L.U.coefficient(0), R.U.coefficient(0)];
  const visible = { A, E, B: B.mul(right), C: left.mul(C), D: left.mul(D).mul(right) };
  return {
    G: L.U.mul(diagonal).mul(R.U),
    model: inMixedBasis(random, withHiddenModes(random, visible, modes)),
    right: {
      Nr: L.U.mul(N).mul(W.U),
      Dr: R.inverse.mul(denominator('columns', spareColumns)).mul(W.U),
    },
    left: {
      Dl: V.U.mul(denominator('rows', spareRows)).mul(L.inverse),
      Nl: V.U.mul(N).mul(R.U),
    },
    structure: structureOf(blocks, factors, spareRows, spareColumns),
    hiddenPolynomial: product(modes).toString(),
  };
}

function sideBySide(models: readonly Descriptor[], outputs: number, inputs: number): Descriptor {
  const join = (name: keyof Descriptor, rows: number, columns: number): Matrix<Fraction> =>
    Matrix.zeros(Q, rows, columns).directSum(...models.map((model) => model[name]));
  return {
    A: join('A', 0, 0),
    E: join('E', 0, 0),
    B: join('B', 0, inputs),
    C: join('C', outputs, 0),
    D: join('D', outputs, inputs),
  };
}

/** Appends modes that no input drives, modes that no output sees, and modes that are both. */
function withHiddenModes(random: Random, model: Descriptor, modes: readonly Factor[]): Descriptor {
  const { A, B, C, D, E } = model;
  const [seen, driven, idle] = modes.map(({ degree }) => degree);
  const output = smallMatrix(random, C.rows, seen);
  const input = smallMatrix(random, driven, B.columns);
  return {
    A: A.directSum(...modes.map(companion)),
    E: E.directSum(Matrix.identity(Q, seen + driven + idle)),
    B: B.above(Matrix.zeros(Q, seen, B.columns), input, Matrix.zeros(Q, idle, B.columns)),
    C: C.beside(output, Matrix.zeros(Q, C.rows, driven + idle)),
    D,
  };
}

function inMixedBasis(random: Random, { A, B, C, D, E }: Descriptor): StateSpaceForm {
  const basis = unimodular(random, A.rows);
  const T = basis.U.coefficient(0);
  const isStandard = E.isIdentity() && chance(random, 0.8);
  const S = (isStandard ? basis : unimodular(random, A.rows)).inverse.coefficient(0);
  const model = { A: S.mul(A).mul(T), B: S.mul(B), C: C.mul(T), D };
  return isStandard ? model : { ...model, E: S.mul(E).mul(T) };
}

function structureOf(
  blocks: readonly Block[],
  factors: readonly Factor[],
  spareRows: number,
  spareColumns: number,
): Record<string, Json> {
  const count = (list: readonly Factor[], factor: Factor): number =>
    list.filter((item) => item === factor).length;
  // The Smith-McMillan form sorts the exponents of each factor.
  const exponents = factors.map((factor) =>
    ascending(blocks.map(({ zeros, poles }) => count(zeros, factor) - count(poles, factor))),
  );
  const diagonal = (sign: number): string[] =>
    blocks.map((_, k) =>
      product(factors.map((f, i) => f.pow(Math.max(0, sign * exponents[i][k])))).toString(),
    );
  const atInfinity = (sign: number): number[] =>
    ascending(blocks.map((block) => sign * excessOf(block)).filter((order) => order > 0));
  const indices = (shape: Block['shape'], spare: number): number[] =>
    ascending([
      ...tabulate(spare, () => 0),
      ...blocks.filter((block) => block.shape === shape).map(({ index }) => index),
    ]);
  const poles = product(blocks.flatMap((block) => block.poles));
  return {
    rank: blocks.length,
    finiteDegree: poles.degree,
    degree: poles.degree + sum(atInfinity(1)),
    polePolynomial: poles.toString(),
    zeroPolynomial: product(blocks.flatMap((block) => block.zeros)).toString(),
    numerators: diagonal(1),
    denominators: diagonal(-1),
    infinitePoleOrders: atInfinity(1),
    infiniteZeroOrders: atInfinity(-1),
    leftIndices: indices('column', spareRows),
    rightIndices: indices('row', spareColumns),
  };
}
