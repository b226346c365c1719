import { PolynomialMatrix } from '@polymat/poly-core';

/** The eight blocks of [Xl, Yl; −Nl, Dl]·[Dr, −Yr; Nr, Xr] = I, where G = Nr·Dr⁻¹ = Dl⁻¹·Nl. */
export interface DoublyCoprime<Block> {
  readonly Nr: Block;
  readonly Dr: Block;
  readonly Nl: Block;
  readonly Dl: Block;
  readonly Xl: Block;
  readonly Yl: Block;
  readonly Xr: Block;
  readonly Yr: Block;
}

/** The two factors of the identity. */
export interface Factors<Block> {
  readonly left: Block;
  readonly right: Block;
}

/** What polynomial and rational matrices share. */
interface Blocks<Self> {
  neg(): Self;
  beside(other: Self): Self;
  above(other: Self): Self;
  sliceRows(start: number, end?: number): Self;
  sliceColumns(start: number, end?: number): Self;
}

export type PolynomialFactors<T> = Factors<PolynomialMatrix<T>>;

export function joinBlocks<Block extends Blocks<Block>>(
  blocks: DoublyCoprime<Block>,
): Factors<Block> {
  const { Nr, Dr, Nl, Dl, Xl, Yl, Xr, Yr } = blocks;
  return {
    left: Xl.beside(Yl).above(Nl.neg().beside(Dl)),
    right: Dr.beside(Yr.neg()).above(Nr.beside(Xr)),
  };
}

export function splitFactors<Block extends Blocks<Block>>(
  { left, right }: Factors<Block>,
  inputs: number,
): DoublyCoprime<Block> {
  const quarters = (M: Block): Block[] =>
    [M.sliceRows(0, inputs), M.sliceRows(inputs)].flatMap((half) => [
      half.sliceColumns(0, inputs),
      half.sliceColumns(inputs),
    ]);
  const [Xl, Yl, minusNl, Dl] = quarters(left);
  const [Dr, minusYr, Nr, Xr] = quarters(right);
  return { Nr, Dr, Nl: minusNl.neg(), Dl, Xl, Yl, Xr, Yr: minusYr.neg() };
}

/**
 * The product that must be I. In a scalar identity both factors have the same entries, so the corners
 * N·D − D·N vanish for any coefficients, and only X·D + Y·N is left.
 */
export function productOfIdentity<T>({ left, right }: PolynomialFactors<T>): {
  factors: [PolynomialMatrix<T>, PolynomialMatrix<T>];
  target: PolynomialMatrix<T>;
} {
  const isScalar = left.rows === 2 && left.get(1, 1).equals(right.get(0, 0));
  const size = isScalar ? 1 : left.rows;
  return {
    factors: [left.sliceRows(0, size), right.sliceColumns(0, size)],
    target: PolynomialMatrix.identity(left.field, size),
  };
}
