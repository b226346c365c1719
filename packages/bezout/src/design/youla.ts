import { builtDesign, type BuiltDesign } from '@polymat/loops';
import {
  characteristicPolynomial,
  conjugate,
  describeTimebase,
  exactValues,
  joinTimebases,
  Matrix,
  PolymatError,
  Polynomial,
  requireChoice,
  requireNoMisspeltOptions,
  requireShape,
  takeSystem,
  toScalar,
  toTransferMatrix,
  type Context,
  type Model,
  type RationalMatrix,
  type ScalarLike,
  type SystemLike,
  type Time,
  type Timebase,
  type TimeOptions,
  type TransferMatrixLike,
  type Warning,
} from '@polymat/poly-core';
import type { DoublyCoprime } from '../identity/blocks.js';
import { cancellationWarnings, withLoopWarnings } from '../modes/cancellation.js';
import { requireStabilityRegion, stabilityOf } from '../modes/stability.js';
import { minimalPlant } from './plant.js';
import { factorWarnings } from './rounding.js';
import { stableFactors } from './stable-factors.js';

/** The options of `youla`. */
export interface YoulaOptions<T> extends TimeOptions {
  /** The proper and stable m × p parameter; 0 by default. */
  readonly Q?: TransferMatrixLike<T>;
  /**
   * The stable real point at which all poles of the eight factors lie. By default they are those of a
   * regulator and an observer of LQG type; with parameters and in `Q(i)` they are −1, or 0 in
   * discrete time.
   */
  readonly pole?: ScalarLike<T>;
  readonly method?: 'auto';
}

/** Proper and stable factors that satisfy the identity of `bezout`, and the controller of Q with its loop. */
export interface YoulaResult<T> extends DoublyCoprime<RationalMatrix<T>>, BuiltDesign<T> {
  /** (Xl − Q·Nl)⁻¹·(Yl + Q·Dl) */
  readonly K: RationalMatrix<T>;
}

/**
 * All controllers that stabilize a proper plant: each is the K of one stable Q. The factors come
 * from a state feedback F and an observer gain L of a minimal model.
 */
export function youla<T>(
  given: SystemLike<T>,
  options: YoulaOptions<T> = {},
  context: Context = {},
): YoulaResult<T> {
  requireNoMisspeltOptions('youla', options, ['Q', 'pole', 'time', 'sampleTime', 'method']);
  requireChoice('method', options.method ?? 'auto', ['auto']);
  const taken = takeSystem(given, options);
  const { field, outputs, inputs, time, sampleTime } = taken;
  requireStabilityRegion(field, 'The parametrization of stabilizing controllers');
  const { plant, warnings: doubts = [] } = minimalPlant(taken.system, context);
  const Q = toTransferMatrix(field, options.Q ?? Matrix.zeros(field, inputs, outputs), context);
  if ((options.time ?? options.sampleTime) === undefined) requireTimeOfPlant(Q, taken);
  const parameter = modelOfParameter(Q, plant, context);
  const pole = options.pole === undefined ? undefined : toScalar(field, options.pole, context);
  if (pole !== undefined && !field.equals(pole, conjugate(field, pole))) {
    throw new PolymatError('bad-input', 'pole must be real.');
  }
  const warnings = [
    ...cancellationWarnings(taken, plant.A.rows, context),
    ...requireStable(
      'Q',
      characteristicPolynomial(exactValues(parameter.A), context),
      time,
      context,
    ),
    ...(pole === undefined
      ? []
      : requireStable('pole', Polynomial.linear(field, pole), time, context)),
  ];

  const { blocks, K, controller } = stableFactors({ plant, parameter }, pole, time, context);
  if (!field.exact)
    warnings.push(...doubts, ...factorWarnings(Object.values(blocks), time, context));
  const advice = adviceOn(options);
  const built = builtDesign(given, controller, { time, sampleTime, advice }, context);
  return {
    ...taken.inTime({ ...blocks, K }),
    ...built,
    warnings: withLoopWarnings(warnings, built.warnings),
  };
}

function adviceOn<T>({ Q, pole }: YoulaOptions<T>): string {
  const chosen = [Q === undefined ? [] : 'Q', pole === undefined ? [] : 'pole'].flat();
  if (chosen.length === 0)
    return 'Try lqg with weights of your own, or other sensors and actuators.';
  return `Leave out ${chosen.join(' and ')} for a robust central controller, or use lqg.`;
}

/** A constant fits any time. */
function requireTimeOfPlant<T>(Q: RationalMatrix<T>, { time, sampleTime }: Timebase): void {
  const isConstant = Q.entries.every(({ denominator }) => denominator.degree === 0);
  const clash = isConstant ? undefined : joinTimebases({ time, sampleTime }, Q.timebase)?.clash;
  if (!clash) return;
  const [ofPlant, ofParameter] = [{ time, sampleTime }, clash].map(describeTimebase);
  const message = `The plant is in ${ofPlant}, and Q is in ${ofParameter}. They must agree.`;
  throw new PolymatError('bad-input', message);
}

function modelOfParameter<T>(Q: RationalMatrix<T>, { D }: Model<T>, context: Context): Model<T> {
  requireShape('Q', Q, { rows: D.columns, columns: D.rows });
  if (!Q.isProper()) throw new PolymatError('not-proper', 'Q must be proper.');
  return minimalPlant(Q, context).plant;
}

function requireStable<T>(name: string, p: Polynomial<T>, time: Time, context: Context): Warning[] {
  const stability = stabilityOf(p, time, context);
  if (stability === 'unstable') {
    throw new PolymatError('bad-input', `${name} must be stable in ${time} time.`);
  }
  const message = `K stabilizes the plant for those parameter values for which ${name} is stable.`;
  return stability === 'unknown' ? [{ code: 'stability-assumed', message }] : [];
}
