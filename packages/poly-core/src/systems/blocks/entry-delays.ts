import type { Fraction } from 'fraction.js';
import { hasCapability } from '../../algebra/fields/capabilities.js';
import { Q } from '../../algebra/fields/rationals.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import type { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { range, sum, tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { isModel } from '../interconnection/rational.js';
import { polePolynomial } from '../stability/hidden-modes.js';
import { countUnstableRoots } from '../stability/polynomials.js';
import { blocksSideBySide, multiplyBlocks } from './arithmetic.js';
import { delayBlock, describeBlock, selectOfBlock, transposeBlock, type Block } from './block.js';
import { asTransferBlock, inFormOf } from './hidden-modes.js';

/**
 * A block whose entry (i, j) is multiplied by exp(−s·delays(i, j)). Where these are the sums of
 * delays at the outputs and at the inputs, it keeps its states. Otherwise each column gets its own,
 * or each row, if that repeats fewer unstable modes: no feedback would move the second copy of one.
 */
export function delayEntries<T>(
  block: Block<T>,
  delays: Matrix<Fraction>,
  context: Context,
): Block<T> {
  if (delays.isZero()) return block;
  const { field } = describeBlock(block);
  const after = (G: Block<T>, list: Fraction[]): Block<T> =>
    multiplyBlocks(delayBlock(field, list), G, context);
  const ends = splitDelays(delays, nonzeroEntries(block));
  if (ends)
    return multiplyBlocks(after(block, ends.outputs), delayBlock(field, ends.inputs), context);

  const G = asTransferBlock(block, context);
  const byColumns = (H: Block<T>, lags: Matrix<Fraction>): Block<T> =>
    range(lags.columns)
      .map((j) => after(selectOfBlock(H, range(lags.rows), [j]), lags.column(j)))
      .reduce((left, right) => blocksSideBySide(left, right, context));
  const dual = transposeBlock(G);
  const delayed =
    unstableModesByColumns(dual, context) < unstableModesByColumns(G, context)
      ? transposeBlock(byColumns(dual, delays.transpose()))
      : byColumns(G, delays);
  return inFormOf(block, delayed, context);
}

/** The modes that are not stable, if each column of a transfer matrix has its own states. */
function unstableModesByColumns<T>({ inner }: Block<T>, context: Context): number {
  const G = inner as RationalMatrix<T>;
  if (!hasCapability(G.field, 'embedding')) return 0;
  const modes = range(G.columns).map((j) => polePolynomial(G.selectColumns([j]), context));
  return sum(modes.map((p) => countUnstableRoots(p, 'continuous', context)));
}

/** Whether an entry may be nonzero. The delay of any other is of no account. */
function nonzeroEntries<T>({ inner, delays }: Block<T>): (i: number, j: number) => boolean {
  return (i, j) => isModel(inner) || delays.length > 0 || !inner.get(i, j).isZero();
}

/** a and b with delays(i, j) = aᵢ + bⱼ, where bⱼ is the least delay of column j, if there are such. */
function splitDelays(
  delays: Matrix<Fraction>,
  counts: (i: number, j: number) => boolean,
): { outputs: Fraction[]; inputs: Fraction[] } | undefined {
  const inputs = tabulate(delays.columns, (j) => {
    const counted = delays.column(j).filter((_, i) => counts(i, j));
    return counted.sort(Q.compare).at(0) ?? Q.zero;
  });
  const rests = delays
    .toArray()
    .map((row, i) => row.map((delay, j) => Q.sub(delay, inputs[j])).filter((_, j) => counts(i, j)));
  if (!rests.every((row) => row.every((rest) => Q.equals(rest, row[0])))) return undefined;
  return { outputs: rests.map((row) => row.at(0) ?? Q.zero), inputs };
}
