import {
  characteristicPolynomial,
  lazy,
  poll,
  polynomialGcd,
  type Context,
  type Model,
  type Polynomial,
} from '@polymat/poly-core';
import { mapModel } from '../../plant/model.js';
import type { Ports } from '../../plant/stations.js';
import { LOCAL_LOOPS, randomLoop } from '../random-loop.js';
import type { Split } from '../result.js';
import { gainsIn, inImage, type Gains, type Sampler } from './sampling.js';

/** A plant in the field of a sampler, where random loops can be closed around it. */
export class SampledPlant<T> {
  private readonly model: Model<unknown>;

  constructor(
    model: Model<T>,
    private readonly sampler: Sampler<T>,
    private readonly context: Context,
  ) {
    this.model = mapModel(model, (M) => M.convert(sampler.field, (a) => sampler.embed(a)));
  }

  readonly openLoop = lazy(() => characteristicPolynomial(this.model.A, this.context));

  embed(p: Polynomial<T>): Polynomial<unknown> {
    return p.map(this.sampler.field, (a) => this.sampler.embed(a));
  }

  /** The part of a polynomial that divides the closed-loop polynomial in each of the trials. */
  survivors(
    candidates: Polynomial<unknown>,
    stations: readonly Ports[],
    sides: Split,
    trials = 1,
  ): Polynomial<unknown> {
    const { model, sampler, context } = this;
    let common = candidates;
    for (let trial = 0; trial < trials && common.degree > 0; trial++) {
      poll(context, 'random loops', trial, trials);
      const closed = randomLoop(model, stations, sides, () => sampler.draw(), context);
      common = polynomialGcd(common, characteristicPolynomial(closed, context), context);
    }
    return common;
  }
}

/** Random loops around a plant over an exact field, with results in that field. */
export class ExactLoops<T> {
  private readonly degree: number;
  private readonly gains = lazy((): Gains<T> => {
    return gainsIn(this.model.A.field, this.degree, this.context);
  });
  private readonly plant = lazy(() => new SampledPlant(this.model, this.gains(), this.context));

  constructor(
    readonly model: Model<T>,
    private readonly context: Context,
  ) {
    this.degree = 2 * model.A.rows + model.B.columns;
  }

  readonly openLoop = lazy(() => characteristicPolynomial(this.model.A, this.context));

  /** Runs a task on a cheap image of the plant, as `inImage` does. */
  inImage<Result>(task: (image: SampledPlant<T>) => Result | undefined): Result {
    const { model, context } = this;
    const run = (image: Sampler<T>): Result | undefined =>
      task(new SampledPlant(model, image, context));
    return inImage(model.A.field, this.degree, run, context);
  }

  /** The part of a polynomial that divides every closed-loop polynomial. */
  survivors(candidates: Polynomial<T>, stations: readonly Ports[], sides: Split): Polynomial<T> {
    const [plant, gains] = [this.plant(), this.gains()];
    const common = plant.survivors(plant.embed(candidates), stations, sides, gains.trials);
    return common.map(candidates.field, (a) => gains.restrict(a));
  }

  /** The fixed polynomial by Wang and Davison: algorithm 1.2.1 of Al-Hamadi. */
  fixedPolynomial(stations: readonly Ports[]): Polynomial<T> {
    return this.survivors(this.openLoop(), stations, LOCAL_LOOPS);
  }

  /** Whether one loop in an image proves that no mode is fixed. */
  provesFree(stations: readonly Ports[]): boolean {
    return this.inImage((image) =>
      image.survivors(image.openLoop(), stations, LOCAL_LOOPS).isOne(),
    );
  }
}
