import {
  eigenvalues,
  isStateSpace,
  kalmanDecomposition,
  linearizeSplit,
  minimalPart,
  rootsFromValues,
  splitSystem,
  systemZeros,
  unstablePoints,
  type Complex,
  type Context,
  type FloatField,
  type Model,
  type SplitSystem,
  type System,
  type Time,
} from '@polymat/poly-core';
import { infinitePoleOrders } from '../floating/infinite-poles.js';
import { polynomialInRange } from '../floating/values.js';
import type { IntegerInvariants } from '../invariants/integer-invariants.js';
import { mapRows, nameRows, type PolesZerosResult, type Rows } from './result.js';
import { cancellationWarning, improperWarning } from './warnings.js';

/** All that the orthogonal reductions tell. */
export interface Staircase<T> {
  readonly rank: number;
  readonly values: Rows<Complex[]>;
  readonly integers: IntegerInvariants;
  readonly minimal: SplitSystem<T>;
}

/** Removes the hidden modes, deflates the system matrix, and only then takes eigenvalues. */
export function reduceByStaircase<T>(system: System<T>, context: Context): Staircase<T> {
  const { proper, improper } = splitSystem(system, context);
  const parts = isStateSpace(system) ? kalmanDecomposition(proper, context) : undefined;
  const model = parts?.minimal ?? minimalPart(proper, context);

  const zerosOf = (finite: Model<T>): ReturnType<typeof systemZeros> =>
    systemZeros(linearizeSplit({ proper: finite, improper }, context), context);
  const { zeros, rank, infiniteZeroOrders, leftIndices, rightIndices } = zerosOf(model);
  const hidden = parts && {
    invariant: model.A.rows === proper.A.rows ? zeros : zerosOf(proper).zeros,
    input: eigenvalues(parts.uncontrollable, context),
    output: eigenvalues(parts.unobservable, context),
    inputOutput: eigenvalues(parts.uncontrollableUnobservable, context),
  };
  return {
    rank,
    values: { poles: eigenvalues(model.A, context), zeros, ...hidden },
    integers: {
      infinitePoleOrders: infinitePoleOrders(improper, context),
      infiniteZeroOrders,
      leftIndices,
      rightIndices,
    },
    minimal: { proper: model, improper },
  };
}

/** Adds the polynomials, the verdicts and the warnings to the computed points. */
export function staircaseResult<T>(
  { rank, values, integers, minimal }: Staircase<T>,
  time: Time,
  context: Context,
): PolesZerosResult<T> {
  const field = minimal.proper.A.field as FloatField<T>;
  const hidden = [...(values.input ?? []), ...(values.output ?? [])];
  // The rounding error of a point is in proportion to all the modes, not to its own kind alone.
  const areStable = (points: readonly Complex[]): boolean => {
    const unstable = unstablePoints(
      [...new Set([...points, ...values.poles, ...hidden])],
      time,
      context,
    );
    return !unstable.some((point) => points.includes(point));
  };
  const rows = mapRows(values, (points) => ({
    polynomial: polynomialInRange(field, points),
    roots: rootsFromValues(points),
  }));
  return {
    rank,
    ...nameRows(rows),
    stable: areStable(values.poles),
    minimumPhase: areStable(values.zeros),
    warnings: [
      ...(areStable(hidden) ? [] : [cancellationWarning(time)]),
      ...(integers.infinitePoleOrders.length > 0 ? [improperWarning()] : []),
    ],
  };
}
