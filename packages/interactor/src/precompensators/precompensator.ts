import {
  C,
  characteristicPolynomial,
  minimalPart,
  PolymatError,
  PolynomialMatrix,
  polynomialWithRoots,
  realizeFraction,
  requireChoice,
  requireNoMisspeltOptions,
  rightQuotient,
  takeSystem,
  toComplex,
  toPoints,
  type Context,
  type Field,
  type Matrix,
  type Model,
  type Point,
  type PointsLike,
  type RationalMatrix,
  type System,
  type SystemLike,
  type Warning,
} from '@polymat/poly-core';
import { completingRows, leadingRows } from '../infinity/leading-rows.js';
import { plantInteractor, plantOf, resultFor, type Exact, type Plant } from '../plant/plant.js';
import { multiplySeries, seriesOf } from '../infinity/series.js';
import {
  exactPoints,
  fillPoles,
  POLE_OPTIONS,
  poleOf,
  type PoleOptions,
} from '../plant/wanted-roots.js';
import { leastOrderOf } from '../infinity/structure.js';
import { cancellationWarnings, withWarnings } from './cancellations.js';
import { requireClearLimit } from './compensated.js';
import { inverseOf, type Design, type Problem } from './design.js';
import { fractionOf } from './fraction.js';
import { leastOrderDesign } from './least-order.js';
import { columnProperDesign, integratorDesign, interactorDesign } from './moness-lantos.js';
import { wangDesign } from './wang.js';

/** The options of `precompensator`. */
export interface PrecompensatorOptions<T> extends PoleOptions<T> {
  /** The first poles of Gc; `pole` supplies the rest. Over a real field, complex ones come in pairs. */
  readonly poles?: PointsLike<T>;
  readonly method?: 'auto' | 'wang' | 'column-proper' | 'interactor' | 'integrator';
}

/** A proper nonsingular Gc for the inputs of a plant, with a minimal model. */
export interface Precompensator<T> {
  readonly Gc: RationalMatrix<T>;
  /** The McMillan degree of Gc. */
  readonly order: number;
  readonly Ac: Matrix<T>;
  readonly Bc: Matrix<T>;
  readonly Cc: Matrix<T>;
  readonly Dc: Matrix<T>;
  /** Those of G·Gc. */
  readonly relativeDegrees: number[];
}

/** The result of `precompensator`. */
export interface PrecompensatorResult<T> extends Precompensator<T> {
  /** That of G·Gc. It has full row rank. */
  readonly Bstar: Matrix<T>;
  /** Those about the modes that G·Gc hides, and in `R` and `C` about the structure at infinity, if any. */
  readonly warnings?: Warning[];
}

const DESIGNS: Record<NonNullable<PrecompensatorOptions<unknown>['method']>, Design> = {
  auto: leastOrderDesign,
  wang: wangDesign,
  'column-proper': columnProperDesign,
  interactor: interactorDesign,
  integrator: integratorDesign,
};

/**
 * A Gc for which state feedback can decouple G·Gc; it is I if the plant needs none. The methods `auto`
 * and `wang` (1970) give the least order, and add no finite zero. The other three are those of
 * Moness and Lantos (1983). Refuses with `not-proper` or `singular` as `interactor` does.
 * Warns `cancellation` if G·Gc hides a mode, and `unstable-cancellation` if that is not stable.
 */
export function precompensator<T>(
  system: SystemLike<T>,
  options: PrecompensatorOptions<T> = {},
  context: Context = {},
): PrecompensatorResult<T> {
  requireNoMisspeltOptions('precompensator', options, [...POLE_OPTIONS, 'poles', 'method']);
  const taken = takeSystem(system, options);
  const { method = 'auto' } = options;
  requireChoice('method', method, Object.keys(DESIGNS));
  const plant = plantOf(taken.system, { entries: method !== 'auto' }, context);
  const { time } = taken;
  const designFor = (wish: PrecompensatorOptions<T>): PrecompensatorResult<T> => {
    const design = precompensate(taken.system, plant, { ...wish, time }, context);
    return resultFor(plant, design) as PrecompensatorResult<T>;
  };
  const result = designFor(options);
  const withPole = (pole: T): Model<T> => modelOfPrecompensator(designFor({ method, pole }));
  const compensation = {
    model: modelOfPrecompensator(result),
    poles: () =>
      wantedPoles(taken.field, { ...options, time })(result.order).map(({ re, im }) =>
        C.add(toComplex(taken.field, re), C.mul({ re: 0, im: 1 }, toComplex(taken.field, im))),
      ),
    ...(method !== 'integrator' && { withPole }),
  };
  const warnings = cancellationWarnings(taken.system, compensation, time, context);
  return taken.inTime(withWarnings(result, warnings));
}

/** The design in the exact field. */
export function precompensate<T>(
  system: System<T>,
  plant: Plant<T>,
  options: PrecompensatorOptions<T>,
  context: Context,
): PrecompensatorResult<Exact> {
  const { method = 'auto' } = options;
  const { field, series: G } = plant;
  const wanted = wantedPoles(field, options);
  const poles = (count: number): Point<Exact>[] => exactPoints(field, wanted(count));
  const interactor = plantInteractor(plant, context);
  const completion = completingRows(interactor.K, context);
  const problem: Problem<Exact> = {
    G,
    interactor,
    completion,
    fraction: () => fractionOf(system, plant, context),
    reduction: plant.isAsTyped ? 'auto' : 'elementary',
    poles,
  };
  const fraction =
    leastOrderOf(interactor.L) === 0
      ? inverseOf(PolynomialMatrix.identity(G.field, G.columns))
      : DESIGNS[method](problem, context);

  const controllable = realizeFraction(fraction, context);
  const model = fraction.Nr.isIdentity() ? controllable : minimalPart(controllable, context);
  const order = model.A.rows;
  const asked = polynomialWithRoots(G.field, poles(order));
  if (order < controllable.A.rows && !characteristicPolynomial(model.A, context).equals(asked)) {
    const message = `With the method ${method}, a zero of Gc at the origin cancels a pole of the list. Use the method auto.`;
    throw new PolymatError('assumption', message);
  }
  const Gc = rightQuotient(fraction.Nr, fraction.Dr, context);
  const { relativeDegrees, Bstar } = leadingRows(multiplySeries(G, seriesOf(Gc), context), context);
  if (!plant.isAsTyped) requireClearLimit(plant, Gc, relativeDegrees as number[], Bstar, context);
  return {
    Gc,
    order,
    Ac: model.A,
    Bc: model.B,
    Cc: model.C,
    Dc: model.D,
    relativeDegrees: relativeDegrees as number[],
    Bstar,
  };
}

/** The poles that the options ask of a precompensator of a given order. */
export function wantedPoles<T>(
  field: Field<T>,
  options: PrecompensatorOptions<T>,
): (order: number) => Point<T>[] {
  const poles = toPoints(field, options.poles ?? []);
  const isIntegrator = options.method === 'integrator';
  const pole = poleOf(field, isIntegrator ? { pole: options.pole ?? field.zero } : options);
  if (isIntegrator && (poles.length > 0 || !field.isZero(pole))) {
    const message =
      'The method integrator puts every pole at 0, so it takes neither pole nor poles.';
    throw new PolymatError('bad-input', message);
  }
  return (order) => fillPoles(field, poles, pole, order, 'The precompensator');
}

export function modelOfPrecompensator<T>({ Ac, Bc, Cc, Dc }: Precompensator<T>): Model<T> {
  return { A: Ac, B: Bc, C: Cc, D: Dc };
}
