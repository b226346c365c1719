import type { Complex } from '../../algebra/fields/field.js';
import { range } from '../../base/arrays/sequences.js';
import { Dense } from '../dense/dense.js';
import { complexes } from '../scalars/arithmetic.js';

const { add, sub, mul, div, neg, abs, one, zero } = complexes;

/** A vector is scaled down when an entry passes this, which leaves room for a division by ε². */
const LARGE = 2 ** 400;

/** The eigenvectors of a Schur form S − λ·T, by back substitution. Without T it is the identity. */
export class SchurVectors {
  private readonly floor: number;

  constructor(
    private readonly S: Dense,
    private readonly T?: Dense,
  ) {
    this.floor = Number.EPSILON ** 2 * (S.norm() || 1);
  }

  /** The form of the transposed pencil, in reverse order. Its right vectors are the left ones of this. */
  reversed(): SchurVectors {
    const order = range(this.S.rows).reverse();
    const flip = (M: Dense): Dense => M.transpose().select(order, order);
    return new SchurVectors(flip(this.S), this.T && flip(this.T));
  }

  /** The right vector, as a row, of an eigenvalue of the block in the rows from `top`, without `end`. */
  vector(value: Complex, top: number, end: number): Dense {
    const x = Dense.zeros(1, this.S.rows, true);
    const put = (k: number, { re, im }: Complex): void => x.set(0, k, re, im);
    const entry = (i: number, j: number): Complex => this.entry(i, j, value);
    if (end === top + 1) put(top, one);
    else {
      const size = (i: number): number => abs(entry(i, top)) + abs(entry(i, top + 1));
      const row = size(top) >= size(top + 1) ? top : top + 1;
      put(top, entry(row, top + 1));
      put(top + 1, neg(entry(row, top)));
    }

    // Equal eigenvalues are parted by a rounding error.
    const apart = (pivot: Complex, terms: number): Complex => {
      const least = Number.EPSILON * terms + this.floor;
      return abs(pivot) > least ? pivot : complexes.fromNumber(least);
    };
    for (let i = top - 1; i >= 0; i--) {
      const from = i + 1;
      const rest = (row: number): Complex => {
        const sum = dot(this.S, row, x, from, end);
        return this.T ? sub(mul(value, dot(this.T, row, x, from, end)), sum) : neg(sum);
      };
      if (i === 0 || this.S.abs(i, i - 1) === 0) {
        put(i, div(rest(i), apart(entry(i, i), this.S.abs(i, i))));
      } else {
        const [f, g] = [rest(--i), rest(i + 1)];
        const [a, b] = [entry(i, i), entry(i, i + 1)];
        const [c, d] = [entry(i + 1, i), entry(i + 1, i + 1)];
        const determinant = apart(sub(mul(a, d), mul(b, c)), abs(b) * abs(c));
        put(i, div(sub(mul(d, f), mul(b, g)), determinant));
        put(i + 1, div(sub(mul(a, g), mul(c, f)), determinant));
      }
      if (x.abs(0, i) > LARGE) x.scale(1 / LARGE);
    }
    return x.scale(1 / x.norm());
  }

  /** yᵀ·T·x, for a right vector x and the reversed left vector y of one block. */
  pairing(y: Dense, x: Dense, top: number, end: number): Complex {
    const last = this.S.rows - 1;
    const image = (i: number): Complex => (this.T ? dot(this.T, i, x, top, end) : x.get(0, i));
    return range(top, end).reduce((sum, i) => add(sum, mul(y.get(0, last - i), image(i))), zero);
  }

  private entry(i: number, j: number, value: Complex): Complex {
    const mass = this.T ? this.T.get(i, j) : i === j ? one : zero;
    return sub(this.S.get(i, j), mul(value, mass));
  }
}

/** Σ M(row, j)·xⱼ for j from `from`, without `end`. */
function dot(M: Dense, row: number, x: Dense, from: number, end: number): Complex {
  const [mRe, mIm, xRe, xIm] = [M.re, M.im, x.re, x.im as Float64Array];
  const [m, at] = [M.at(row, 0), x.offset];
  let re = 0;
  let im = 0;
  for (let j = from; j < end; j++) {
    re += mRe[m + j] * xRe[at + j];
    im += mRe[m + j] * xIm[at + j];
  }
  for (let j = from; mIm && j < end; j++) {
    re -= mIm[m + j] * xIm[at + j];
    im += mIm[m + j] * xRe[at + j];
  }
  return { re, im };
}
