import { C, tabulate, type Complex, type Matrix } from '@polymat/poly-core';
import type { Layout } from './layout.js';

/** A point s, with what det(U + V·G) needs there. */
export interface Site {
  /** The value of s^power in a row of the given degree. */
  readonly monomial: (power: number, degree: number) => Complex;
  /** [I; G], by rows. */
  readonly graph: readonly (readonly Complex[])[];
}

export function siteAt(point: Complex, G: Matrix<Complex>, layout: Layout): Site {
  const powers = [C.one];
  while (powers.length <= layout.order) powers.push(C.mul(powers[powers.length - 1], point));
  return { monomial: (power) => powers[power], graph: graphOf(G) };
}

/** At infinity only the highest coefficients of each row count, and G is D. */
export function siteAtInfinity(D: Matrix<Complex>): Site {
  return { monomial: (power, degree) => (power === degree ? C.one : C.zero), graph: graphOf(D) };
}

function graphOf(G: Matrix<Complex>): Complex[][] {
  const identity = tabulate(G.columns, (i) =>
    tabulate(G.columns, (j) => (i === j ? C.one : C.zero)),
  );
  return [...identity, ...G.toArray()];
}

/** det(U + V·G) at a site, as a function of the coefficients x of U and V. */
export class ReturnDifference {
  readonly determinant: Complex;
  /** The rows of [U + V·G, I] under elimination, with real and imaginary parts in turn. */
  private readonly rows: number[][];

  constructor(
    private readonly layout: Layout,
    private readonly site: Site,
    private readonly x: readonly number[],
  ) {
    const { inputs, rowDegrees, terms } = layout;
    this.rows = rowDegrees.map((degree, i) => {
      const row = new Array<number>(4 * inputs).fill(0);
      const lead = site.monomial(degree, degree);
      [row[2 * i], row[2 * i + 1], row[2 * (inputs + i)]] = [lead.re, lead.im, 1];
      return row;
    });
    terms.forEach(({ row, column, power }, k) => {
      const { re, im } = site.monomial(power, rowDegrees[row]);
      const [target, source] = [this.rows[row], site.graph[column]];
      for (let j = 0; j < inputs; j++) {
        target[2 * j] += x[k] * (re * source[j].re - im * source[j].im);
        target[2 * j + 1] += x[k] * (re * source[j].im + im * source[j].re);
      }
    });
    this.determinant = invert(this.rows);
  }

  /** ∂ log det/∂x. For a term in entry (i, j) it is s^power · ([I; G]·(U + V·G)⁻¹)ⱼᵢ. */
  logarithmicGradient(): Complex[] {
    const { rowDegrees, terms } = this.layout;
    return terms.map(({ row, column, power }) =>
      C.mul(this.response(column, row), this.site.monomial(power, rowDegrees[row])),
    );
  }

  /**
   * The diagonal entries of Si and then of S, with their derivatives. With W = [I; G]·(U + V·G)⁻¹,
   * the projector P = W·[U, V] has the diagonal blocks Si and I − S, and dP = W·d[U, V]·(I − P).
   */
  sensitivities(): { value: Complex; gradient: () => Complex[] }[] {
    const { inputs, rowDegrees, terms } = this.layout;
    const signals = this.site.graph.length;
    const monomials = terms.map(({ row, power }) => this.site.monomial(power, rowDegrees[row]));
    const controller = rowDegrees.map((degree, i) =>
      tabulate(signals, (j) => (i === j ? this.site.monomial(degree, degree) : C.zero)),
    );
    terms.forEach(({ row, column }, k) => {
      const term = C.mul(monomials[k], { re: this.x[k], im: 0 });
      controller[row][column] = C.add(controller[row][column], term);
    });
    const W = tabulate(signals, (j) => tabulate(inputs, (i) => this.response(j, i)));
    const projector = (i: number, j: number): Complex =>
      W[i].reduce((total, w, k) => C.add(total, C.mul(w, controller[k][j])), C.zero);
    const complement = (i: number, j: number): Complex =>
      C.sub(i === j ? C.one : C.zero, projector(i, j));
    return tabulate(signals, (j) => ({
      value: j < inputs ? projector(j, j) : complement(j, j),
      gradient: () => {
        const right = tabulate(signals, (i) => complement(i, j));
        const left = j < inputs ? W[j] : W[j].map(C.neg);
        return terms.map(({ row, column }, k) =>
          C.mul(C.mul(left[row], monomials[k]), right[column]),
        );
      },
    }));
  }

  /** An entry of [I; G]·(U + V·G)⁻¹. */
  private response(signal: number, row: number): Complex {
    const { inputs } = this.layout;
    const source = this.site.graph[signal];
    const place = 2 * (inputs + row);
    let [re, im] = [0, 0];
    for (let j = 0; j < inputs; j++) {
      re += source[j].re * this.rows[j][place] - source[j].im * this.rows[j][place + 1];
      im += source[j].re * this.rows[j][place + 1] + source[j].im * this.rows[j][place];
    }
    return { re, im };
  }
}

/** a/b, which is not finite for b = 0, where the field would refuse. */
export function ratio(a: Complex, b: Complex): Complex {
  const size = Math.abs(b.re) + Math.abs(b.im);
  const [re, im] = [b.re / size, b.im / size];
  const scale = (re * re + im * im) * size;
  return { re: (a.re * re + a.im * im) / scale, im: (a.im * re - a.re * im) / scale };
}

/** Π(point − zero) / Π(point − pole), with the factors in turn, so that it stays in range. */
export function factoredValue(
  point: Complex,
  zeros: readonly Complex[],
  poles: readonly Complex[],
): Complex {
  let value = C.one;
  for (let k = 0; k < Math.max(zeros.length, poles.length); k++) {
    if (k < zeros.length) value = C.mul(value, C.sub(point, zeros[k]));
    if (k < poles.length) value = ratio(value, C.sub(point, poles[k]));
  }
  return value;
}

/** Gauss–Jordan elimination of [M, I] to [I, M⁻¹], in place. Returns det M. */
function invert(rows: number[][]): Complex {
  let determinant = C.one;
  for (let k = 0; k < rows.length; k++) {
    const size = (i: number): number => Math.abs(rows[i][2 * k]) + Math.abs(rows[i][2 * k + 1]);
    let best = k;
    for (let i = k + 1; i < rows.length; i++) if (size(i) > size(best)) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    const top = rows[k];
    const pivot = { re: top[2 * k], im: top[2 * k + 1] };
    determinant = C.mul(determinant, best === k ? pivot : C.neg(pivot));
    const inverse = ratio(C.one, pivot);
    for (let j = 2 * k; j < top.length; j += 2) {
      const re = top[j] * inverse.re - top[j + 1] * inverse.im;
      top[j + 1] = top[j] * inverse.im + top[j + 1] * inverse.re;
      top[j] = re;
    }
    for (const row of rows) {
      if (row === top) continue;
      const [re, im] = [row[2 * k], row[2 * k + 1]];
      for (let j = 2 * k; j < top.length; j += 2) {
        row[j] -= re * top[j] - im * top[j + 1];
        row[j + 1] -= re * top[j + 1] + im * top[j];
      }
    }
  }
  return determinant;
}
