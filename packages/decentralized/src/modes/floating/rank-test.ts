import {
  C,
  decideRank,
  frobeniusNorm,
  Matrix,
  maximum,
  poll,
  rankTolerance,
  singularValues,
  toFloats,
  type Complex,
  type Context,
  type FloatField,
  type Model,
  type Random,
  type RankQuestion,
  type RootSource,
} from '@polymat/poly-core';
import { mapModel, stationGain, subsystem } from '../../plant/model.js';
import { joined, type Ports } from '../../plant/stations.js';
import type { Split } from '../result.js';
import { describeSplit, portsOf, undecided } from '../splits.js';

/** The size and the norm to which the rank tests on a balanced model are relative. */
export function scaleOf({ A, B, C, D }: Model<unknown>): { size: number; norm: number } {
  const norm = Math.max(...[A, B, C].map((M) => frobeniusNorm(M)));
  return { size: A.rows + Math.max(D.rows, D.columns), norm };
}

/** Both the spectral radius and ‖A‖_F/√n are lower bounds on ‖A‖₂, which rounding is relative to. */
export function sourceOfEigenvalues(A: Matrix<unknown>, spectrum: readonly Complex[]): RootSource {
  const norm = maximum(spectrum.map(C.abs), frobeniusNorm(A) / Math.sqrt(A.rows || 1)) || 1;
  return { size: A.rows, normAt: () => norm };
}

/** A gain of either sign and about the size 1, which suits a balanced model. */
export function drawGain(random: Random): number {
  return (random.uniform() < 1 / 2 ? -1 : 1) * (1 / 2 + random.uniform());
}

/** A − λI, over `C` if λ is not real. */
export function shiftedBy(A: Matrix<unknown>, point: Complex): Matrix<unknown> {
  const widened: Matrix<unknown> = point.im === 0 ? A : toFloats(A, C);
  const field = widened.field as FloatField<unknown>;
  return widened.map((a, i, j) => (i === j ? field.sub(a, field.fromComplex(point)) : a));
}

/** The model with A − λI for A. */
export function shiftedModel(model: Model<unknown>, point: Complex): Model<unknown> {
  const A = shiftedBy(model.A, point);
  return { ...mapModel(model, (M) => toFloats(M, A.field as FloatField<unknown>)), A };
}

/** The rank test of Anderson and Clements at one point, on a `shiftedModel` in `R` or `C`. */
export class RankTest {
  /** The subject of the question names the mode. */
  constructor(
    private readonly shifted: Model<unknown>,
    private readonly stations: readonly Ports[],
    private readonly question: Required<RankQuestion>,
    private readonly context: Context,
  ) {}

  /** Whether rank [A − λI, B_I; C_J, D_JI] < n. */
  holds(split: Split): boolean {
    const subject = `whether ${this.question.subject} is ${describeSplit(split)}`;
    const question = { ...this.question, subject };
    const order = this.shifted.A.rows;
    return decideRank(this.valuesOf(split).slice(0, order), question, this.context) < order;
  }

  /** How far the split is from passing, relative to the model. */
  residual(split: Split): number {
    return this.valuesOf(split)[this.shifted.A.rows - 1] / (this.question.norm || 1);
  }

  /** A split that passes. Each station in turn takes the side that keeps the rank the lowest. */
  search(draw: () => number): Split | undefined {
    // The gains that stand in for a station multiply the residual by at most 1 + ‖K‖ ≈ size.
    const { size, norm } = this.question;
    const threshold = size * rankTolerance(size, this.context) * norm;
    let sides: Split = { inputSide: [], outputSide: [] };
    for (let k = 1; k <= this.stations.length; k++) {
      poll(this.context, 'stations', k - 1, this.stations.length);
      const choices = [
        { ...sides, inputSide: [...sides.inputSide, k] },
        { ...sides, outputSide: [...sides.outputSide, k] },
      ];
      const gaps = choices.map((choice) => this.gapWithLoops(choice, draw));
      if (Math.min(...gaps) > threshold) return undefined;
      sides = choices[gaps[0] <= gaps[1] ? 0 : 1];
    }
    return this.holds(sides) ? sides : undefined;
  }

  private valuesOf(split: Split): number[] {
    const { A, B, C, D } = subsystem(this.shifted, portsOf(split, this.stations));
    return singularValues(A.beside(B).above(C.beside(D)), this.context);
  }

  /** The deciding singular value, where each station without a side adds its rows u + K·y = 0. */
  private gapWithLoops(sides: Split, draw: () => number): number {
    const { A, B, C, D } = this.shifted;
    const field = A.field as FloatField<unknown>;
    const { inputs, outputs } = portsOf(sides, this.stations);
    const open = undecided(sides, this.stations);
    const driven = joined(open).inputs;
    const columns = [...driven, ...inputs];
    const K = stationGain(this.shifted, open, () => field.fromNumber(draw())).selectRows(driven);
    const y = C.beside(D.selectColumns(columns));
    const u = Matrix.build(field, driven.length, y.columns, (i, j) =>
      j === A.rows + i ? field.one : field.zero,
    );
    const M = A.beside(B.selectColumns(columns)).above(u.add(K.mul(y)), y.selectRows(outputs));
    return singularValues(M, this.context)[A.rows + driven.length - 1];
  }
}
