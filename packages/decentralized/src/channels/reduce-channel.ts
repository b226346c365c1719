import {
  describeSystem,
  dualModel,
  isStable,
  minimalModel,
  PolymatError,
  polynomialRing,
  productOf,
  RationalFunction,
  RationalMatrix,
  requireCapability,
  requireChoice,
  requireNoMisspeltOptions,
  takeSystem,
  toPolynomial,
  transferOf,
  type Context,
  type Model,
  type Polynomial,
  type PolynomialLike,
  type System,
  type SystemLike,
  type Time,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { stableFixedModes } from '../analysis/fixed-modes.js';
import { modelOf, subsystem } from '../plant/model.js';
import { joined, refuseInput, stationsOf, type Ports, type Station } from '../plant/stations.js';
import { rowRankDrops } from './candidates.js';
import { cancelsAll, Controllers, refuseImprecise } from './controllers.js';
import { cancelPieces, piecesOf, type Piece } from './factors.js';
import { ScalarChannels, type Pair, type Reduction } from './scalar-channels.js';
import { stabilizerOf } from './uncoupled.js';

/** The options of `reduceChannel`. */
export interface ReduceChannelOptions<T> extends TimeOptions {
  /** The last is the second channel, and the others together are the first. */
  readonly stations?: readonly Station[];
  /** The stable divisor of c = n₁₂·n₂₁/σ² to cancel; by default the largest. */
  readonly cancel?: PolynomialLike<T>;
  readonly method?: 'auto' | 'least-order';
}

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

/** The result of `reduceChannel`. It has a controller only if both channels are scalar. */
export interface ReduceChannelResult<T> extends Partial<ChannelController<T>> {
  readonly fixedPolynomial: Polynomial<T>;
  /** Only roots of these two can be hidden from the first channel. The value 0 excludes no point. */
  readonly uncontrollableCandidates: Polynomial<T>;
  readonly unobservableCandidates: Polynomial<T>;
  readonly warnings: Warning[];
}

interface Settings<T> extends ReduceChannelOptions<T> {
  readonly cancel?: Polynomial<T>;
  readonly time: Time;
}

type Answer<T> = ChannelController<T> & { readonly warnings: Warning[] };

/**
 * Closes the second channel so that stable cancellations leave the first with the lowest McMillan
 * degree. Over `Q` and `R`. Anderson and Linnemann, section 2.
 */
export function reduceChannel<T>(
  plant: SystemLike<T>,
  options: ReduceChannelOptions<T> = {},
  context: Context = {},
): ReduceChannelResult<T> {
  const known = ['stations', 'cancel', 'time', 'sampleTime', 'method'];
  requireNoMisspeltOptions('reduceChannel', options, known);
  const { method = 'auto' } = options;
  requireChoice('method', method, ['auto', 'least-order']);
  const { system, field, time, inTime, withHiddenModes } = takeSystem(plant, options);
  requireCapability(field, 'real', 'The reduction of a channel');
  requireCapability(field, ['factoring', 'floating'], 'The reduction of a channel');
  const cancel =
    options.cancel === undefined || options.cancel === null
      ? undefined
      : toPolynomial(field, options.cancel, context);
  const channels = channelsOf(system, options);
  if (cancel && (cancel.isZero() || !isStable(cancel, time, context))) {
    refuseInput('cancel must be a stable polynomial, since its roots stay in the loop unseen.');
  }
  const model = modelOf(system, context);
  const { fixedPolynomial } = stableFixedModes(system, channels, time, context);
  const [toSecond, fromSecond] = crossPaths(model, channels);
  const candidates = {
    fixedPolynomial,
    uncontrollableCandidates: rowRankDrops(toSecond, context),
    unobservableCandidates: rowRankDrops(fromSecond, context),
  };
  if (channels.some(({ inputs, outputs }) => inputs.length > 1 || outputs.length > 1)) {
    const message = 'A channel has several inputs or outputs, so only the candidates are given.';
    return {
      ...candidates,
      warnings: withHiddenModes([{ code: 'candidates-only', message }], context),
    };
  }
  const scalar = new ScalarChannels(model, channels, fixedPolynomial, context);
  const settings = { cancel, time, method };
  const isCoupled = !scalar.cross.some((numerator) => numerator.isZero());
  const answer = isCoupled
    ? reduceCoupled(scalar, fixedPolynomial, settings, context)
    : reduceUncoupled(model, channels, scalar, settings, context);
  return inTime({ ...answer, ...candidates, warnings: withHiddenModes(answer.warnings, context) });
}

export function channelsOf<T>(system: System<T>, { stations }: ReduceChannelOptions<T>): Ports[] {
  const all = stationsOf({ stations }, describeSystem(system));
  if (all.length < 2) refuseInput('There must be two or more stations. The last one is closed.');
  return [joined(all.slice(0, -1)), all[all.length - 1]];
}

/** The path from u₁ to y₂, and the dual of that from u₂ to y₁. */
export function crossPaths<T>(model: Model<T>, [first, second]: readonly Ports[]): Model<T>[] {
  return [
    subsystem(model, { inputs: first.inputs, outputs: second.outputs }),
    dualModel(subsystem(model, { inputs: second.inputs, outputs: first.outputs })),
  ];
}

function reduceCoupled<T>(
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

function reduceUncoupled<T>(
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
