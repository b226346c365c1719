import { sumOf } from '../../algebra/fields/arithmetic.js';
import type { Field } from '../../algebra/fields/field.js';
import { Q } from '../../algebra/fields/rationals.js';
import { bareiss } from '../../algebra/linear/bareiss.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { rationalFunctionField } from '../../algebra/polynomials/rational-function.js';
import type { Grid } from '../../base/arrays/grid.js';
import { maximum, tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import {
  delayedFunctionField,
  delayedRatio,
  type DelayedFunction,
} from '../delays/delayed-function.js';
import {
  delayed,
  quasiPolynomialRing,
  quasiQuotient,
  type QuasiPolynomial,
} from '../delays/quasi-polynomial.js';
import { quarters } from '../interconnection/star-product.js';
import {
  addBlocks,
  blocksSideBySide,
  invertByLoop,
  multiplyBlocks,
  stackBlocks,
} from './arithmetic.js';
import { describeBlock, rationalBlock, type Block } from './block.js';
import { delayEntries } from './entry-delays.js';
import { asTransferBlock, inFormOf } from './hidden-modes.js';

/** The transfer matrix H₁₁ + H₁₂·Δ·(I − H₂₂·Δ)⁻¹·H₂₁ of a block, with its delays Δ as symbols. */
export function entriesOfBlock<T>(block: Block<T>, context: Context): Matrix<DelayedFunction<T>> {
  const { field, outputs, inputs } = describeBlock(block);
  const { delays } = block;
  const ring = quasiPolynomialRing(field);
  const H = asTransferBlock(block, context).inner as RationalMatrix<T>;
  const [H11, H12, H21, H22] = quarters(H, outputs, inputs);

  const equations = delays.map((_, i) => [
    ...delays.map((delay, k) =>
      ring.sub(i === k ? ring.one : ring.zero, delayed(H22.get(i, k), delay)),
    ),
    ...H21.row(i).map((gain) => delayed(gain)),
  ]);
  const divide = (a: QuasiPolynomial<T>, b: QuasiPolynomial<T>): QuasiPolynomial<T> =>
    quasiQuotient(a, b) as QuasiPolynomial<T>;
  const { determinant, product } = H22.isZero()
    ? { determinant: ring.one, product: equations.map((row) => row.slice(delays.length)) }
    : bareiss(ring, divide, equations, context);
  if (ring.isZero(determinant)) {
    throw new PolymatError(
      'singular',
      'A loop of the system is singular, since its delays cancel.',
    );
  }

  return Matrix.build(delayedFunctionField(field), outputs, inputs, (i, j) => {
    const paths = delays.map((delay, k) => ring.mul(delayed(H12.get(i, k), delay), product[k][j]));
    const direct = ring.mul(delayed(H11.get(i, j)), determinant);
    return delayedRatio(sumOf(ring, [direct, ...paths]), determinant);
  });
}

/** A block with this transfer matrix. */
export function blockOfEntries<T>(
  field: Field<T>,
  entries: Matrix<DelayedFunction<T>>,
  context: Context,
): Block<T> {
  const { rows, columns } = entries;
  if (entries.entries.every(({ denominator }) => denominator.length === 1)) {
    return blockOfSums(
      field,
      { rows, columns, entries: entries.entries.map(({ numerator }) => numerator) },
      context,
    );
  }
  const scalar = (sum: QuasiPolynomial<T>): Block<T> =>
    blockOfSums(field, { rows: 1, columns: 1, entries: [sum] }, context);
  // A denominator starts with 1, so its inverse is a loop through its other terms.
  const ratio = ({ numerator, denominator }: DelayedFunction<T>): Block<T> =>
    multiplyBlocks(
      scalar(numerator),
      invertByLoop(scalar(denominator), context) as Block<T>,
      context,
    );
  return entries
    .toArray()
    .map((row) => row.map(ratio).reduce((G, H) => blocksSideBySide(G, H, context)))
    .reduce((G, H) => stackBlocks(G, H, context));
}

/** The first terms of all entries, plus their second terms, and so on. */
function blockOfSums<T>(
  field: Field<T>,
  sums: Grid<QuasiPolynomial<T>>,
  context: Context,
): Block<T> {
  const { zero } = rationalFunctionField(field);
  const layers = tabulate(
    maximum(
      sums.entries.map(({ length }) => length),
      1,
    ),
    (k) => {
      const terms = sums.entries.map((sum) => sum.at(k) ?? { gain: zero, delay: Q.zero });
      const G = new RationalMatrix(field, { ...sums, entries: terms.map(({ gain }) => gain) });
      const delays = new Matrix(Q, { ...sums, entries: terms.map(({ delay }) => delay) });
      return delayEntries(rationalBlock(G), delays, context);
    },
  );
  return layers.reduce((G, H) => addBlocks(G, H, context));
}

/** The same block in its own form, realized anew from these entries. */
export function withEntries<T>(
  block: Block<T>,
  entries: Matrix<DelayedFunction<T>>,
  context: Context,
): Block<T> {
  return inFormOf(block, blockOfEntries(describeBlock(block).field, entries, context), context);
}
