import type { Fraction } from 'fraction.js';
import { power } from '../../algebra/fields/arithmetic.js';
import { overCommonDenominator, Q } from '../../algebra/fields/rationals.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { embeddingOf } from '../../algebra/parameters/random-image.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import {
  RationalFunction,
  rationalFunctionField,
} from '../../algebra/polynomials/rational-function.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import type { DelayedTerm } from '../delays/quasi-polynomial.js';
import { isModel } from '../interconnection/rational.js';
import { solveConstantLoop, starProduct } from '../interconnection/star-product.js';
import { describeBlock, type Block } from './block.js';
import { entriesOfBlock } from './entries.js';
import { asTransferBlock, replaceDelays } from './hidden-modes.js';

/** The transfer matrix with the entries G(i, j)·exp(−s·delays(i, j)). */
export interface Entrywise<T> {
  readonly G: RationalMatrix<T>;
  readonly delays: Matrix<Fraction>;
}

/** Refuses with `bad-input` a block that is not of this form. */
export function requireEntrywise<T>(block: Block<T>, context: Context = {}): Entrywise<T> {
  const form = entrywiseForm(block, context);
  if (form) return form;
  throw new PolymatError(
    'bad-input',
    'The system does not have just one delay in each entry, so delays cannot describe it. pade(N) makes it rational.',
  );
}

/** The G of `requireEntrywise`, in the form of the block. A model keeps its states. */
export function withoutEntryDelays<T>(block: Block<T>, context: Context): Block<T> {
  const { G } = requireEntrywise(block, context);
  const one = RationalFunction.of(Polynomial.one(G.field));
  const inner = isModel(block.inner) ? replaceDelays(block, () => one, context) : G;
  return { ...block, inner, delays: [] };
}

function entrywiseForm<T>(block: Block<T>, context: Context): Entrywise<T> | undefined {
  if (showsSeveralDelays(block, context)) return undefined;
  const { field, outputs, inputs } = describeBlock(block);
  const entries = entriesOfBlock(block, context);
  if (entries.entries.some((f) => f.numerator.length > 1 || f.denominator.length > 1))
    return undefined;
  const none = { gain: rationalFunctionField(field).zero, delay: Q.zero };
  const term = (i: number, j: number): DelayedTerm<T> => entries.get(i, j).numerator.at(0) ?? none;
  return {
    G: RationalMatrix.build(field, outputs, inputs, (i, j) => term(i, j).gain),
    delays: Matrix.build(Q, outputs, inputs, (i, j) => term(i, j).delay),
  };
}

/**
 * A quick proof that some entry has more than one delay, where writing out a loop could take long.
 * With q^(τ/h) for each delay and a common unit h, one delay would give g(q)·g(1/q) = g(1)².
 */
function showsSeveralDelays<T>(block: Block<T>, context: Context): boolean {
  const count = block.delays.length;
  const embedding = embeddingOf(describeBlock(block).field, context, 0);
  const { target } = embedding;
  const [point, q] = [embedding.draw(), embedding.draw()];
  const steps = overCommonDenominator(block.delays).numerators.map(Number);
  if (!steps.every(Number.isSafeInteger)) return false;
  const at = (p: Polynomial<T>): unknown =>
    p.map(target, (a) => embedding.image(a)).evaluate(point);
  const H = asTransferBlock(block, context).inner as RationalMatrix<T>;
  if (H.entries.some(({ denominator }) => target.isZero(at(denominator))) || target.isZero(q))
    return false;

  const value = Matrix.build(target, H.rows, H.columns, (i, j) =>
    target.div(at(H.get(i, j).numerator), at(H.get(i, j).denominator)),
  );
  const [forward, backward, still] = [q, target.inv(q), target.one].map((base) => {
    const shifts = steps.map((step) =>
      power(target, step < 0 ? target.inv(base) : base, Math.abs(step)),
    );
    const joint = { controls: count, measurements: count };
    return starProduct(value, Matrix.diagonal(target, shifts), joint, solveConstantLoop, context);
  });
  if (!forward || !backward || !still) return false;
  return still.entries.some(
    (g, k) => !target.equals(target.mul(forward.entries[k], backward.entries[k]), target.mul(g, g)),
  );
}
