import type { Fraction } from 'fraction.js';
import { det } from '../../algebra/determinants/det.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import { fromRational } from '../../algebra/scalars/decimals.js';
import type { Model } from '../../algebra/state-space/model.js';
import { transferOfModel } from '../../algebra/state-space/transfer.js';
import { lazy } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { asModel, isModel, starOfSystems, type Rational } from '../interconnection/rational.js';
import { quarters, type Joint } from '../interconnection/star-product.js';
import { hiddenModesOfModel, polePolynomial } from '../stability/hidden-modes.js';
import { describeBlock, type Block } from './block.js';

/** The rational system that results if each delay is replaced by this function of it. */
export function replaceDelays<T>(
  block: Block<T>,
  replacement: (delay: Fraction) => RationalFunction<T>,
  context: Context,
): Rational<T> {
  const count = block.delays.length;
  if (count === 0) return block.inner;
  const K = RationalMatrix.diagonal(describeBlock(block).field, block.delays.map(replacement));
  const closed = starOfSystems(block.inner, K, { controls: count, measurements: count }, context);
  if (closed) return closed;
  throw new PolymatError('singular', 'With its delays replaced, a loop of the system is singular.');
}

/**
 * A block with the lag 1/(1 + |τ|·s) for each delay. It has no zero and no unstable pole, and is 1
 * at s = 0, so it hides the unstable modes that the delay hides.
 */
function withLags<T>(block: Block<T>, context: Context): Rational<T> {
  const { field } = describeBlock(block);
  const lag = (delay: Fraction): RationalFunction<T> =>
    RationalFunction.of(
      Polynomial.one(field),
      new Polynomial(field, [field.one, fromRational(field, delay.abs())]),
    );
  return replaceDelays(block, lag, context);
}

/** All the modes that a block hides: those that it remembers, and those of its states. */
export function allHiddenModes<T>(block: Block<T>, context: Context): Polynomial<unknown>[] {
  const ofStates = isModel(block.inner)
    ? hiddenModesOfModel(withLags(block, context) as Model<T>, context)
    : [];
  return [...block.hiddenModes(), ...ofStates];
}

/** The block as a transfer matrix, which remembers what its states hide. */
export function asTransferBlock<T>(block: Block<T>, context: Context): Block<T> {
  const { inner, delays } = block;
  if (!isModel(inner)) return block;
  const hiddenModes = lazy(() => allHiddenModes(block, {}));
  return { inner: transferOfModel(inner, context), delays, hiddenModes };
}

/**
 * The star product of two transfer matrices, made to remember the modes that it hides. Its modes
 * are the roots of det(I − K₁₁·P₂₂) times the pole polynomials of P and K. A model has its states.
 */
export function rememberingModes<T>(
  product: Block<T>,
  P: Block<T>,
  K: Block<T>,
  joint: Joint,
): Block<T> {
  if (isModel(product.inner)) return product;
  // The modes are found when they are asked for, which may be past the deadline of this call.
  const context = {};
  const hiddenModes = lazy(() => {
    const [first, second, whole] = [P, K, product].map(
      (block) => withLags(block, context) as RationalMatrix<T>,
    );
    const P22 = quarters(first, first.rows - joint.measurements, first.columns - joint.controls)[3];
    const [K11] = quarters(second, joint.controls, joint.measurements);
    const difference = RationalMatrix.identity(whole.field, joint.controls).sub(K11.mul(P22));
    const [ofP, ofK, shown] = [first, second, whole].map((G) => polePolynomial(G, context));
    const hidden = det(difference).det.mul(RationalFunction.of(ofP.mul(ofK), shown));
    return [...product.hiddenModes(), hidden.numerator];
  });
  return { ...product, hiddenModes };
}

/** A transfer matrix that stands for a block: in the same form, and with its hidden modes. */
export function inFormOf<T>(
  source: Block<T>,
  { inner, delays }: Block<T>,
  context: Context,
): Block<T> {
  return {
    inner: isModel(source.inner) ? asModel(inner, context) : inner,
    delays,
    hiddenModes: lazy(() => allHiddenModes(source, {})),
  };
}
