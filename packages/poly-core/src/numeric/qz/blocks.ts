import type { Complex } from '../../algebra/fields/field.js';
import { modulus } from '../dense/dense.js';
import type { Bordered } from '../reductions/bordered.js';
import { complexes } from '../scalars/arithmetic.js';

/** The eigenvalues of one diagonal block of a Schur form. */
export type SchurBlock = readonly Complex[];

/** The diagonal blocks of a Schur form. */
export function diagonalBlocks(pencil: Bordered): SchurBlock[] {
  const { A } = pencil;
  const blocks: SchurBlock[] = [];
  for (let k = 0; k < A.rows; k++) {
    if (k + 1 < A.rows && A.abs(k + 1, k) !== 0) {
      const z = cornerEigenvalue(quotientBlock(pencil, k++));
      blocks.push([z, complexes.conjugate(z)]);
    } else blocks.push([overDiagonal(pencil, A.get(k, k), k)]);
  }
  return blocks;
}

/** z / E(k, k). A pivot that has rounded to 0 stands for the least one that rounding allows. */
export function overDiagonal({ E }: Bordered, z: Complex, k: number): Complex {
  if (!E) return z;
  return complexes.div(z, E.abs(k, k) > 0 ? E.get(k, k) : complexes.fromNumber(Number.EPSILON));
}

/** The 2 × 2 block of A at (k, k) times the inverse of that of E, row after row. */
export function quotientBlock(pencil: Bordered, k: number): Complex[] {
  const { A, E } = pencil;
  const row = (i: number): Complex[] => {
    const left = overDiagonal(pencil, A.get(i, k), k);
    const right = E
      ? complexes.sub(A.get(i, k + 1), complexes.mul(left, E.get(k, k + 1)))
      : A.get(i, k + 1);
    return [left, overDiagonal(pencil, right, k + 1)];
  };
  return [...row(k), ...row(k + 1)];
}

/** The eigenvalue of [a, b; c, d] that is nearer to d: Wilkinson's shift. */
export function cornerEigenvalue([a, b, c, d]: readonly Complex[]): Complex {
  const half = { re: (a.re - d.re) / 2, im: (a.im - d.im) / 2 };
  const coupling = complexes.mul(b, c);
  const root = squareRoot(complexes.add(complexes.mul(half, half), coupling));
  const far =
    half.re * root.re + half.im * root.im < 0
      ? complexes.sub(half, root)
      : complexes.add(half, root);
  return complexes.isZero(far) ? d : complexes.sub(d, complexes.div(coupling, far));
}

/** A square root, on either branch. */
function squareRoot({ re, im }: Complex): Complex {
  const large = Math.sqrt((modulus(re, im) + Math.abs(re)) / 2);
  const small = large === 0 ? 0 : im / (2 * large);
  return re >= 0 ? { re: large, im: small } : { re: small, im: large };
}
