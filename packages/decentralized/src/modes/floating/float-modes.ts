import {
  balanceModel,
  C,
  controllablePart,
  eigenvalues,
  isComplexField,
  lazy,
  maximum,
  mergeRootClusters,
  observablePart,
  PolymatError,
  polynomialFromEigenvalues,
  rankTolerance,
  sortRoots,
  unstablePoints,
  valuesOfRoots,
  withoutNearest,
  type Complex,
  type Context,
  type FloatField,
  type Model,
  type Time,
} from '@polymat/poly-core';
import { separation } from '../../plant/points.js';
import { isCentralized, type Ports } from '../../plant/stations.js';
import type { FixedModesMethod, FoundModes, KnownStructure } from '../result.js';
import { hiddenSplits } from '../splits.js';
import { CouplingModes, type Mode } from './coupling.js';

/** A model in `R` or `C`, parted into what its transfer matrix shows and what it hides. */
export interface FloatParts<T> {
  readonly minimal: Model<T>;
  readonly poles: readonly Complex[];
  readonly uncontrollable: readonly Complex[];
  /** Of the controllable part. */
  readonly unobservable: readonly Complex[];
}

export function floatParts<T>(model: Model<T>, context: Context): FloatParts<T> {
  const reached = controllablePart(model, context);
  const seen = observablePart(reached.model, context);
  const poles = eigenvalues(seen.model.A, context);
  const [uncontrollable, unobservable] = [reached, seen].map(({ hidden }) =>
    eigenvalues(hidden, context),
  );
  const hidden = [...uncontrollable, ...unobservable];
  // The Kalman decomposition rounds relative to the whole balanced model.
  const speed = lazy(() =>
    maximum([...poles, ...hidden].map(C.abs), balanceModel(model, context).time),
  );
  const merged = mergeRootClusters(hidden, { size: model.A.rows, normAt: speed }, context);
  return {
    minimal: seen.model,
    poles,
    uncontrollable: merged.slice(0, uncontrollable.length),
    unobservable: merged.slice(uncontrollable.length),
  };
}

/** The parts of an analyzed plant, for the diagonal pairing. */
export function knownParts<T>(known: KnownStructure<T>): FloatParts<T> {
  const { realization } = known;
  const [poles, uncontrollable, unobservable, both] = [
    known.poles,
    known.inputDecouplingZeros,
    known.outputDecouplingZeros,
    known.inputOutputDecouplingZeros,
  ].map((list) => valuesOfRoots(list ?? []));
  const rest = withoutNearest(unobservable, both);
  // Rounding may have spread a multiple real mode into a pair in one list and not in the other.
  const isPaired = (z: Complex): boolean => rest.some(({ re, im }) => re === z.re && im === -z.im);
  const isReal = !isComplexField(realization.A.field);
  return {
    minimal: realization,
    poles,
    uncontrollable,
    unobservable: rest.map((z) => (isReal && !isPaired(z) ? { re: z.re, im: 0 } : z)),
  };
}

/**
 * Prepares a plant in `R` or `C`, and returns the function that finds its fixed modes. If their
 * `count` is known, and the hidden modes make it up, the rest of the plant is not searched.
 */
export function floatModeFinder<T>(
  { minimal, poles, uncontrollable, unobservable }: FloatParts<T>,
  { method, time }: { method: FixedModesMethod; time: Time },
  context: Context,
): (stations: readonly Ports[], count?: number) => Required<FoundModes<T>> {
  const field = minimal.A.field as FloatField<T>;
  const all = [...poles, ...uncontrollable, ...unobservable];
  const radius = rankTolerance(all.length, context) * maximum(all.map(C.abs), 0);
  const coupling = lazy(() => new CouplingModes(minimal, context));
  const isReal = !isComplexField(field);
  const withConjugate = ({ re, im }: Complex): Complex[] =>
    (isReal && im !== 0 ? [-im, im] : [im]).map((part) => ({ re, im: part }));

  return (stations, count) => {
    const hidden = hiddenSplits(stations.length).flatMap((split, side) =>
      [uncontrollable, unobservable][side]
        .map(({ re, im }) => ({ re, im: isReal && Math.abs(im) <= radius ? 0 : im }))
        .filter(({ im }) => !isReal || im >= 0)
        .map((point) => ({ point, multiplicity: 1, split })),
    );
    const isComplete =
      method === 'auto' &&
      (isCentralized(stations, minimal) || count === uncontrollable.length + unobservable.length);
    const coupled = isComplete ? [] : coupling().find(stations, method);
    const found = merge([...hidden, ...coupled], radius);
    const modes = sortRoots(
      found.flatMap(({ point, multiplicity }) =>
        withConjugate(point).map((value) => ({ ...value, multiplicity })),
      ),
    );
    const fixedPolynomial = polynomialFromEigenvalues(field, valuesOfRoots(modes));
    if (!fixedPolynomial.coefficients.every((a) => Number.isFinite(field.abs(a)))) {
      const message = 'The coefficients of the fixed polynomial leave the range of doubles.';
      throw new PolymatError('limit', message);
    }
    // The other poles set the scale at which a mode cannot be told from the boundary.
    const unstable = new Set(unstablePoints<Complex>([...modes, ...all], time, context));
    return {
      fixedPolynomial,
      modes,
      stabilizable: !modes.some((mode) => unstable.has(mode)),
      certificates: found.map(({ point, split }) => ({
        factor: polynomialFromEigenvalues(field, withConjugate(point)),
        ...split,
      })),
    };
  };
}

/** Modes within the radius of each other are one, which keeps the first split. */
function merge(modes: readonly Mode[], radius: number): Mode[] {
  const merged: Mode[] = [];
  for (const mode of modes) {
    const k = merged.findIndex(({ point }) => separation(point, mode.point) <= radius);
    if (k < 0) merged.push(mode);
    else merged[k] = { ...merged[k], multiplicity: merged[k].multiplicity + mode.multiplicity };
  }
  return merged;
}
