import {
  C,
  decideRank,
  frobeniusNorm,
  Matrix,
  poll,
  rankTolerance,
  singularValues,
  toFloats,
  type Complex,
  type Context,
  type FloatField,
  type Model,
} from '@polymat/poly-core';
import { mapModel, stationGain, subsystem } from '../../plant/model.js';
import { joined, type Ports } from '../../plant/stations.js';
import type { Split } from '../result.js';
import { describeSplit, portsOf, undecided } from '../splits.js';

/** While gains stand in for some stations, they may raise the singular value by this factor. */
const GAIN_SLACK = 1e3;

/** The rank test of Anderson and Clements at one point, on a balanced model in `R` or `C`. */
export class RankTest {
  /** The model with A − λI for A. */
  private readonly shifted: Model<unknown>;
  private readonly norm: number;
  private readonly size: number;

  constructor(
    model: Model<unknown>,
    point: Complex,
    private readonly stations: readonly Ports[],
    private readonly context: Context,
  ) {
    const widened: Model<unknown> = point.im === 0 ? model : mapModel(model, (M) => toFloats(M, C));
    const field = widened.A.field as FloatField<unknown>;
    const shift = field.fromComplex(point);
    const A = widened.A.map((a, i, j) => (i === j ? field.sub(a, shift) : a));
    this.shifted = { ...widened, A };
    this.norm = Math.max(...[model.A, model.B, model.C].map((M) => frobeniusNorm(M)));
    this.size = A.rows + Math.max(model.D.rows, model.D.columns);
  }

  /** Whether rank [A − λI, B_I; C_J, D_JI] < n. */
  holds(split: Split): boolean {
    const subject = `the rank test for a mode ${describeSplit(split)}`;
    const question = { subject, size: this.size, norm: this.norm };
    return decideRank(this.valuesOf(split), question, this.context) < this.shifted.A.rows;
  }

  /** How far the split is from passing, relative to the model. */
  residual(split: Split): number {
    return this.valuesOf(split)[this.shifted.A.rows - 1] / (this.norm || 1);
  }

  /** A split that passes. Each station in turn takes the side that keeps the rank the lowest. */
  search(draw: () => number): Split | undefined {
    const threshold = GAIN_SLACK * rankTolerance(this.size, this.context) * this.norm;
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
