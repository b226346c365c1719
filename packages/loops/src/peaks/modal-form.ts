import {
  C as complexes,
  Matrix,
  range,
  type Complex,
  type Context,
  type Model,
} from '@polymat/poly-core';
import type { Eigenbasis } from '../models/eigenbasis.js';
import { isDiscrete } from '../models/scaling.js';

const { add, sub, mul, div, one } = complexes;

/** The term c·b/(s − pole), with a column c and a row b. */
export interface Mode {
  readonly pole: Complex;
  readonly c: readonly Complex[];
  readonly b: readonly Complex[];
}

/** D + Σ c·b/(s − pole). A discrete model is taken through z = (1 + s)/(1 − s). */
export interface ModalForm {
  readonly modes: readonly Mode[];
  readonly D: Matrix<Complex>;
}

/** The modes of a model in its own time. They are only as accurate as the basis is well conditioned. */
export function modesInBasis(
  { B, C }: Model<number>,
  { values, V, W }: Eigenbasis,
  context: Context,
): Mode[] | undefined {
  if (!W) return undefined;
  const [outputs, inputs] = [C.mul(V, context), W.mul(B, context)];
  return values.map((pole, k) => {
    const sign = Math.sign(pole.im);
    const [first, share] = [sign < 0 ? k - 1 : k, sign === 0 ? 1 : 1 / 2];
    const second = first + Math.abs(sign);
    return {
      pole,
      c: range(C.rows).map((i) => ({
        re: outputs.get(i, first),
        im: sign * outputs.get(i, second),
      })),
      b: range(B.columns).map((j) => ({
        re: share * inputs.get(first, j),
        im: -sign * share * inputs.get(second, j),
      })),
    };
  });
}

/** With μ = (λ − 1)/(λ + 1), the term 1/(z − λ) is 2/(λ + 1)²/(s − μ) − 1/(λ + 1). */
export function modalForm(model: Model<number>, modes: readonly Mode[]): ModalForm {
  const D = model.D.convert(complexes, (re) => ({ re, im: 0 }));
  if (!isDiscrete(model)) return { modes, D };
  const gains = modes.map(({ pole }) => div(one, add(pole, one)));
  return {
    modes: modes.map(({ pole, c, b }, k) => {
      const factor = mul(add(gains[k], gains[k]), gains[k]);
      return { pole: mul(sub(pole, one), gains[k]), c: c.map((entry) => mul(entry, factor)), b };
    }),
    D: D.map((d, i, j) =>
      modes.reduce((total, { c, b }, k) => sub(total, mul(mul(c[i], b[j]), gains[k])), d),
    ),
  };
}

/** The remainder ignores that modes cancel, so it is pushed to the sixth power of the step. */
export const TAYLOR_TERMS = 6;

/** A modal form of some channels, with its numbers laid out for many evaluations. */
export class ModalResponse {
  /** ‖c‖·‖b‖ of each mode. */
  readonly sizes: Float64Array;
  readonly poles: readonly Complex[];
  readonly D: Matrix<Complex>;
  /** Real and imaginary parts in turn, mode after mode and entry after entry. */
  private readonly residues: Float64Array;

  constructor({ modes, D }: ModalForm, outputs: readonly number[], inputs: readonly number[]) {
    const length = (entries: readonly Complex[], chosen: readonly number[]): number =>
      Math.hypot(...chosen.map((k) => complexes.abs(entries[k])));
    this.D = D.select(outputs, inputs);
    this.poles = modes.map(({ pole }) => pole);
    this.sizes = Float64Array.from(modes, ({ c, b }) => length(c, outputs) * length(b, inputs));
    const products = modes.flatMap(({ c, b }) =>
      outputs.flatMap((i) => inputs.map((j) => mul(c[i], b[j]))),
    );
    this.residues = Float64Array.from(products.flatMap(({ re, im }) => [re, im]));
  }

  /** The first coefficients of G(i·(height + δ)) in powers of δ. With q = 1/(iω − λ) they have q·(−i·q)ᵏ. */
  taylor(height: number, count: number): Matrix<Complex>[] {
    const { poles, residues, D } = this;
    const length = 2 * D.entries.length;
    const sums = new Float64Array(count * length);
    for (let k = 0; k < poles.length; k++) {
      const x = -poles[k].re;
      const y = height - poles[k].im;
      const inverse = 1 / (x * x + y * y);
      let re = x * inverse;
      let im = -y * inverse;
      for (let to = 0; to < sums.length;) {
        for (let from = k * length; from < (k + 1) * length; from += 2, to += 2) {
          sums[to] += residues[from] * re - residues[from + 1] * im;
          sums[to + 1] += residues[from] * im + residues[from + 1] * re;
        }
        const next = (im * x - re * y) * inverse;
        im = -(re * x + im * y) * inverse;
        re = next;
      }
    }
    return range(count).map((power) => {
      const entries = D.entries.map((d, e) => {
        const at = power * length + 2 * e;
        const term = { re: sums[at], im: sums[at + 1] };
        return power === 0 ? add(d, term) : term;
      });
      return new Matrix(complexes, { rows: D.rows, columns: D.columns, entries });
    });
  }

  at(height: number): Matrix<Complex> {
    return height === Infinity ? this.D : this.taylor(height, 1)[0];
  }

  /**
   * A bound on what the first `TAYLOR_TERMS` = m leave of G within `reach` of a height: the sum of
   * ‖c‖·‖b‖·(reach/d)ᵐ/d_min, where d is the distance of a pole from the centre, and d_min the least.
   */
  remainder(height: number, reach: number): number {
    const { poles, sizes } = this;
    let total = 0;
    for (let k = 0; k < poles.length; k++) {
      const across = poles[k].re * poles[k].re;
      const along = Math.abs(height - poles[k].im);
      const nearest = Math.max(along - reach, 0);
      const ratio = (reach * reach) / (across + along * along);
      total += (sizes[k] * ratio * ratio * ratio) / Math.sqrt(across + nearest * nearest);
    }
    return total;
  }

  /** A bound on ‖G − D‖ from a height on, which must be above all poles. */
  tail(height: number): number {
    return this.poles.reduce((total, { im }, k) => total + this.sizes[k] / (height - im), 0);
  }
}
