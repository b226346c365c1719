import {
  controllablePart,
  degreeDecisions,
  describeSystem,
  minimalModel,
  observablePart,
  withReferee,
  type Context,
  type Decisions,
  type Model,
  type System,
  type Warning,
} from '@polymat/poly-core';

/** A minimal model with its Kronecker indices, ascending. */
export interface MinimalPlant<T> {
  readonly plant: Model<T>;
  readonly controllability: number[];
  readonly observability: number[];
  readonly warnings?: Warning[];
}

/**
 * The model on which a design is made. In `R` and `C` it keeps the numbers as typed, unless they are
 * rounded or have a tolerance: then it is the orthogonal reduction, which may hide further modes.
 */
export function minimalPlant<T>(system: System<T>, context: Context): MinimalPlant<T> {
  const { field } = describeSystem(system);
  const methods = { exact: reducePlant<T>, floating: reducePlant<T>, decisions: decisionsOfPlant };
  return withReferee<System<T>, MinimalPlant<T>>(
    field,
    system,
    { ...methods, prefer: 'as-typed' },
    context,
  );
}

function reducePlant<T>(system: System<T>, context: Context): MinimalPlant<T> {
  const { A, B, C, D } = minimalModel(system, context);
  const plant = { A, B, C, D };
  return {
    plant,
    controllability: controllablePart(plant, context).indices,
    observability: observablePart(plant, context).indices,
  };
}

function decisionsOfPlant<T>(found: MinimalPlant<T>): Decisions {
  return {
    'the order': found.plant.A.rows,
    ...degreeDecisions('controllability indices', found.controllability),
    ...degreeDecisions('observability indices', found.observability),
    'whether the plant has a feedthrough': !found.plant.D.isZero(),
  };
}
