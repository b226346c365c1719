import type { LoopSummary } from '@polymat/loops';
import {
  describeSystem,
  dualModel,
  isStable,
  poll,
  PolymatError,
  requireCapability,
  requireChoice,
  requireNoMisspeltOptions,
  takeSystem,
  toPolynomial,
  withReferee,
  type Context,
  type Decisions,
  type Model,
  type Polynomial,
  type PolynomialLike,
  type System,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { stableFixedModes } from '../analysis/fixed-modes.js';
import { modelOf, subsystem } from '../plant/model.js';
import { joined, refuseInput, stationsOf, type Ports, type Station } from '../plant/stations.js';
import { rowRankDrops } from './candidates.js';
import { channelPlant, judgeChannel } from './judged-channel.js';
import { ScalarChannels } from './scalar-channels.js';
import {
  reduceCoupled,
  reduceUncoupled,
  type ChannelController,
  type Settings,
} from './scalar-design.js';

/** The options of `reduceChannel`. */
export interface ReduceChannelOptions<T> extends TimeOptions {
  /** The last is the second channel, and the others together are the first. */
  readonly stations?: readonly Station[];
  /** The stable divisor of c = n₁₂·n₂₁/σ² to cancel; by default the largest. */
  readonly cancel?: PolynomialLike<T>;
  readonly method?: 'auto' | 'least-order';
}

/** The result of `reduceChannel`. It has a controller only if both channels are scalar. */
export interface ReduceChannelResult<T> extends Partial<ChannelController<T>> {
  /** A well-scaled 1 × 1 model of K, if that is proper. In an exact field it is exact. */
  readonly controller?: Model<T>;
  /** The verdict on its rounding to doubles, with all modes of the plant and the first channel open. */
  readonly loop?: LoopSummary;
  readonly fixedPolynomial: Polynomial<T>;
  /** Only roots of these two can be hidden from the first channel. The value 0 excludes no point. */
  readonly uncontrollableCandidates: Polynomial<T>;
  readonly unobservableCandidates: Polynomial<T>;
  readonly warnings: Warning[];
}

interface Settled<T> {
  readonly result: ReduceChannelResult<T>;
  /** The number of states. */
  readonly order: number;
  readonly canSplit?: boolean;
  readonly warnings?: Warning[];
}

interface Data<T> {
  readonly system: System<T>;
  readonly cancel?: Polynomial<T>;
}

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
  const { system, field, time, sampleTime, inTime, withHiddenModes } = takeSystem(plant, options);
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
  const data = { system, cancel };
  const reduce = (given: Data<T>, inner: Context): Settled<T> =>
    reduceIn(given.system, channels, { cancel: given.cancel, time, method }, inner);
  const methods = { exact: reduce, floating: reduce, decisions: decisionsOf<T> };
  const { result, canSplit, warnings: doubts = [] } = withReferee(field, data, methods, context);
  const best =
    canSplit && !cancel && !field.exact
      ? withRealFactors(result, () => reduce(data, context).result, context)
      : result;
  const judged = best.K?.isProper()
    ? judgeChannel(
        channelPlant(system, channels[1], { time, sampleTime }, context),
        best.K,
        context,
      )
    : undefined;
  const warnings = [...best.warnings, ...doubts, ...(judged?.warnings ?? [])];
  return inTime({ ...best, ...judged, warnings: withHiddenModes(warnings, context) });
}

function isHeldBack<T>({ warnings }: ReduceChannelResult<T>): boolean {
  return warnings.some(({ code }) => code === 'irrational-stable-part');
}

/** A degree that an irreducible factor holds up says nothing of the one over `R`. */
function decisionsOf<T>({ result, order }: Settled<T>): Decisions {
  return {
    'the order': order,
    'the number of modes that can be moved': order - result.fixedPolynomial.degree,
    'the degree that is left': isHeldBack(result) ? undefined : result.degree,
    'the degree of the uncontrollable candidates': result.uncontrollableCandidates.degree,
    'the degree of the unobservable candidates': result.unobservableCandidates.degree,
  };
}

/** The design on the real factors of the coupling, where it does better than the one over `Q`. */
function withRealFactors<T>(
  rational: ReduceChannelResult<T>,
  overReals: () => ReduceChannelResult<T>,
  context: Context,
): ReduceChannelResult<T> {
  try {
    const real = overReals();
    const saved = Number(rational.degree) - Number(real.degree);
    const isBetter = isHeldBack(rational)
      ? saved >= 0
      : saved === 0 && Number(real.order) < Number(rational.order);
    if (isBetter) return real;
  } catch (error) {
    if (!(error instanceof PolymatError)) throw error;
    // A deadline is a refusal too, and must still end the work.
    poll(context, 'real factors', 0);
  }
  if (!isHeldBack(rational)) return rational;
  const message =
    'Double precision cannot part the stable roots of a factor from its others, so the factor is left whole. A lower degree may exist.';
  const others = rational.warnings.filter(({ code }) => code !== 'irrational-stable-part');
  return { ...rational, warnings: [...others, { code: 'ill-conditioned', message }] };
}

function reduceIn<T>(
  system: System<T>,
  channels: readonly Ports[],
  settings: Settings<T>,
  context: Context,
): Settled<T> {
  const model = modelOf(system, context);
  // No prime can stand in for the reals here, so the referee turns to `Q`.
  requireCapability(model.A.field, 'real', 'The reduction of a channel');
  const order = model.A.rows;
  const { fixedPolynomial } = stableFixedModes(system, channels, settings.time, context);
  const [toSecond, fromSecond] = crossPaths(model, channels);
  const candidates = {
    fixedPolynomial,
    uncontrollableCandidates: rowRankDrops(toSecond, context),
    unobservableCandidates: rowRankDrops(fromSecond, context),
  };
  if (channels.some(({ inputs, outputs }) => inputs.length > 1 || outputs.length > 1)) {
    const message = 'A channel has several inputs or outputs, so only the candidates are given.';
    return { result: { ...candidates, warnings: [{ code: 'candidates-only', message }] }, order };
  }
  const scalar = new ScalarChannels(model, channels, fixedPolynomial, context);
  const isCoupled = !scalar.cross.some((numerator) => numerator.isZero());
  const { canSplit, ...answer } = isCoupled
    ? reduceCoupled(scalar, fixedPolynomial, settings, context)
    : reduceUncoupled(model, channels, scalar, settings, context);
  return { result: { ...answer, ...candidates }, order, canSplit };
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
