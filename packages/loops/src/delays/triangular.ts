import {
  C,
  maximum,
  roundingLevel,
  schur,
  type Complex,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { centreOf, radiusOf, type Band } from './band.js';
import { addMultiple, combine, moduli, normOf, times, type Bound, type Jet } from './bounds.js';
import { addRow, block, copy, divideRow, product, smallOf, type Small } from './small.js';

/** A rational response H over a finite band. */
export interface Expansion {
  readonly centre: Small;
  /** Of H from its value at the centre. */
  readonly deviation: Bound;
  jet(): Jet;
}

/** Poles are taken to be uncertain by this many times the backward error of their Schur form. */
const ROUNDING_MARGIN = 4;

/**
 * A model in complex Schur form, H = C·R·B + D with R = (sI − T)⁻¹. Each value costs O(n²). So does a
 * bound on R over a band: that is R with the distances of the poles on its diagonal, and moduli above.
 */
export class TriangularModel {
  /** A pole this near a band counts as on it. */
  readonly blur: number;
  private readonly sizes: Record<'T' | 'B' | 'C', Bound>;

  private constructor(
    readonly poles: readonly Complex[],
    private readonly T: Small,
    private readonly B: Small,
    private readonly C: Small,
    readonly D: Small,
  ) {
    this.sizes = { T: moduli(T), B: moduli(B), C: moduli(C) };
    this.blur = ROUNDING_MARGIN * roundingLevel(T.rows) * normOf(this.sizes.T);
  }

  static of({ A, B, C: outputs, D }: Model<Complex>, context: Context): TriangularModel {
    const { Q, T, eigenvalues } = schur(A, {}, context);
    const adjoint = Q.transpose().map(({ re, im }) => ({ re, im: -im }));
    const into = product(smallOf(adjoint), smallOf(B));
    const outOf = product(smallOf(outputs), smallOf(Q));
    return new TriangularModel(eigenvalues, smallOf(T), into, outOf, smallOf(D));
  }

  /** The model of the outputs from `top` and the inputs from `left` on. */
  corner(top: number, left: number): TriangularModel {
    const { rows, columns } = this.D;
    const B = block(this.B, 0, this.T.rows, left, columns);
    const outputs = block(this.C, top, rows, 0, this.T.rows);
    return new TriangularModel(
      this.poles,
      this.T,
      B,
      outputs,
      block(this.D, top, rows, left, columns),
    );
  }

  at(frequency: number): Small {
    if (frequency === Infinity) return this.D;
    return product(this.C, this.solve(frequency, this.B), copy(this.D));
  }

  /** The rise of arg det(sI − T) along a band. */
  turn({ low, high }: Band): number {
    let total = 0;
    for (const { re, im } of this.poles) {
      const [from, to] = [low - im, high - im];
      total +=
        high === Infinity
          ? Math.atan2(-re, from)
          : Math.atan2(re * (from - to), re * re + from * to);
    }
    return total;
  }

  /**
   * H(s₀ + δ) = Σ Hⱼ·(−δ)ʲ + δ⁴·C·R(s)·R₀⁴·B, with Hⱼ = C·R₀ʲ⁺¹·B for j up to 3. Only R(s) is bounded
   * roughly, and the fourth power makes up for that. There is none over a band with a pole.
   */
  expand(band: Band): Expansion | undefined {
    const gaps = this.poles.map(({ re, im }) => {
      const beyond = Math.max(band.low - im, im - band.high, 0);
      return Math.sqrt(re * re + beyond * beyond) - this.blur;
    });
    if (gaps.some((gap) => !(gap > 0))) return undefined;
    const [frequency, h] = [centreOf(band), radiusOf(band)];
    let X = this.solve(frequency, this.B);
    const centre = product(this.C, X, copy(this.D));
    const terms = [1, 2, 3].map(() => moduli(product(this.C, (X = this.solve(frequency, X)))));
    const once = this.boundSolution(gaps, moduli(X));
    const rest = times(this.sizes.C, once);
    const deviation = combine([h, h ** 2, h ** 3, h ** 4], [...terms, rest]);
    const jet = (): Jet => {
      const twice = this.boundSolution(gaps, once);
      const rests = [twice, this.boundSolution(gaps, twice)].map((Y) => times(this.sizes.C, Y));
      const all = [...terms, rest, ...rests];
      return [
        combine([1, 1], [moduli(centre), deviation]),
        combine([1, 2 * h, 3 * h ** 2, 4 * h ** 3, h ** 4], all),
        combine([0, 2, 6 * h, 12 * h ** 2, 8 * h ** 3, 2 * h ** 4], all),
      ];
    };
    return { centre, deviation, jet };
  }

  /** A bound on H − D for all |s| from this radius on; none if a pole lies out there. */
  tail(radius: number): Bound | undefined {
    const gaps = this.poles.map((pole) => radius - C.abs(pole) - this.blur);
    if (maximum(gaps.map((gap) => -gap)) >= 0) return undefined;
    return times(this.sizes.C, this.boundSolution(gaps, this.sizes.B));
  }

  /** R·Y at s = iω. */
  private solve(frequency: number, Y: Small): Small {
    const { rows: order, re, im } = this.T;
    const X = copy(Y);
    for (let i = order - 1; i >= 0; i--) {
      const row = i * order;
      for (let k = i + 1; k < order; k++) addRow(X, i, X, k, re[row + k], im[row + k]);
      divideRow(X, i, -re[row + i], frequency - im[row + i]);
    }
    return X;
  }

  /** A bound on R·Y wherever s keeps these distances from the poles. */
  private boundSolution(gaps: readonly number[], { rows, columns, values }: Bound): Bound {
    const X = { rows, columns, values: values.slice() };
    for (let i = rows - 1; i >= 0; i--) {
      for (let k = i + 1; k < rows; k++) addMultiple(X, i, X, k, this.sizes.T.values[i * rows + k]);
      for (let j = 0; j < columns; j++) X.values[i * columns + j] /= gaps[i];
    }
    return X;
  }
}
