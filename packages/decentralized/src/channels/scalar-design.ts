import {
  minimalModel,
  PolymatError,
  polynomialRing,
  productOf,
  RationalFunction,
  RationalMatrix,
  transferOf,
  type Context,
  type Model,
  type Polynomial,
  type Time,
  type Warning,
} from '@polymat/poly-core';
import { subsystem } from '../plant/model.js';
import { refuseInput, type Ports } from '../plant/stations.js';
import { cancelsAll, Controllers, refuseImprecise } from './controllers.js';
import { cancelPieces, piecesOf, splitsOverReals, type Piece } from './factors.js';
import type { ScalarChannels } from './scalar-channels.js';
import { type Pair, type Reduction } from './scalar-channels.js';
import { stabilizerOf } from './uncoupled.js';

/** The controller of a scalar second channel, and what it leaves. */
export interface ChannelController<T> {
  /** The 1 × 1 controller of u₂ = −K·y₂, in lowest terms, and its McMillan degree. */
  readonly K: RationalMatrix<T>;
  readonly order: number;
  /** The 1 × 1 system that the first channel then sees, and its McMillan degree. */
  readonly G: RationalMatrix<T>;
  readonly degree: number;
  /** The closed-loop modes that K hides from the first channel, besides the fixed ones. */
  readonly cancelled: Polynomial<T>;
}

/** The options, once the time is settled. */
export interface Settings<T> {
  readonly cancel?: Polynomial<T>;
  readonly method: 'auto' | 'least-order';
  readonly time: Time;
}

interface Answer<T> extends ChannelController<T> {
  readonly warnings: Warning[];
  /** Whether an irreducible factor of the coupling is a product of some over `R`. */
  readonly canSplit?: boolean;
}

export function reduceCoupled<T>(
  channels: ScalarChannels<T>,
  fixed: Polynomial<T>,
  { cancel, method, time }: Settings<T>,
  context: Context,
): Answer<T> {
  const pieces = piecesOf(channels.cross, fixed, channels.open, time, context);
  const stable = pieces.filter(({ kind }) => kind === 'stable');
  const v = cancel ? piecesIn(cancel, stable, context) : stable;
  const controllers = new Controllers(channels, pieces, context);
  let reduction: Reduction<T>;
  if (method === 'least-order') {
    const { least, higher } = controllers.least(v);
    reduction = least ?? controllers.generic(v, higher) ?? refuseImprecise();
    if (!reduction.isWellPosed) {
      const message =
        'The least controller has an infinite gain, or makes the loop ill-posed. Use the method auto.';
      throw new PolymatError('assumption', message);
    }
  } else {
    reduction = controllers.safe(v) ?? refuseImprecise();
    if (!cancel) reduction = controllers.economize(reduction);
  }

  const { pair, order, seen, degree, cancelled, isProper } = reduction;
  const findings: [boolean, string, string][] = [
    [!isProper, 'improper-controller', 'K is improper. The method auto gives a proper one.'],
    [
      cancelled.some(({ kind }) => kind !== 'stable'),
      'unstable-cancellation',
      'K hides an unstable mode, which no loop on the first channel can mend. Use the method auto.',
    ],
    [
      (cancel !== undefined || method === 'least-order') && !cancelsAll(reduction, v),
      'partial-cancellation',
      'A part of the factor stays. Cancelling it would raise the order of K by as much as it saves.',
    ],
    [
      !cancel && pieces.some(({ kind }) => kind === 'mixed'),
      'irrational-stable-part',
      'A factor with stable and unstable roots cannot be split over Q. The field R may reach a lower degree.',
    ],
  ];
  return {
    K: scalarMatrix(pair, context),
    order,
    G: scalarMatrix(seen, context),
    degree,
    cancelled: productOf(
      polynomialRing(fixed.field),
      cancelled.map(({ factor }) => factor),
    ),
    warnings: findings.filter(([holds]) => holds).map(([, code, message]) => ({ code, message })),
    canSplit: fixed.field.exact && pieces.some((piece) => splitsOverReals(piece, context)),
  };
}

function piecesIn<T>(cancel: Polynomial<T>, pieces: Piece<T>[], context: Context): Piece<T>[] {
  const {
    rest: [rest],
    cancelled,
  } = cancelPieces([cancel], pieces, context);
  if (rest.degree === 0) return cancelled;
  throw new PolymatError(
    'no-solution',
    `No controller cancels ${rest.monic().toString(context.variable)}: cancel must divide the ` +
      'product of the numerators of G12 and G21, less the fixed modes.',
  );
}

export function reduceUncoupled<T>(
  model: Model<T>,
  [first, second]: readonly Ports[],
  channels: ScalarChannels<T>,
  { cancel, method, time }: Settings<T>,
  context: Context,
): Answer<T> {
  const cause = 'G12 or G21 is zero, so the first channel sees G11 whatever K is.';
  if (cancel) refuseInput(`${cause} Leave out cancel.`);
  if (method === 'least-order')
    throw new PolymatError('assumption', `${cause} Use the method auto.`);
  const pair = stabilizerOf(subsystem(model, second), time, context);
  const G = transferOf(minimalModel(subsystem(model, first), context), context);
  const { denominator } = G.get(0, 0);
  return {
    K: scalarMatrix(pair, context),
    order: pair[1].degree,
    G,
    degree: denominator.degree,
    cancelled: channels.close(pair)[1].quotient(denominator).monic(),
    warnings: [],
  };
}

function scalarMatrix<T>([numerator, denominator]: Pair<T>, context: Context): RationalMatrix<T> {
  const entry = RationalFunction.of(numerator, denominator, context);
  return RationalMatrix.from(numerator.field, [[entry]]);
}
