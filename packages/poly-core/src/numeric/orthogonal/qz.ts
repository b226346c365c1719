import type { Complex } from '../../algebra/fields/field.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { modulus, normalize, type Dense } from '../dense/dense.js';
import { chaseInKernels, inKernelMemory } from '../dense/kernels.js';
import { rotationOnto } from '../dense/rotation.js';
import { complexes } from '../scalars/arithmetic.js';
import {
  annihilate,
  inBatch,
  reduceToHessenberg,
  rotatePencil,
  STEPS_PER_BATCH,
  type Bordered,
  type Window,
} from './hessenberg.js';

/** After this many sweeps without a deflation, one takes an unrelated shift to break a cycle. */
const PATIENCE = 10;
const FITS_THE_CACHE = 150;

/**
 * The QZ iteration of Moler and Stewart for an invertible E, which without E is Francis's QR
 * iteration. Returns the eigenvalues in the order of the diagonal.
 *
 * With `form`, A is left upper triangular, but for a 2 × 2 block for each conjugate pair of a real
 * matrix. Without it, only the eigenvalues mean anything.
 */
export function reduceToSchur(pencil: Bordered, form: boolean, context: Context): Complex[] {
  const { A, E, B, C: border } = pencil;
  const [unitOfA, unitOfE] = [normalize(A), E ? normalize(E) : 1];
  const values = inKernelMemory(E ? [A, B, border, E] : [A, B, border], (A, B, C, E?) => {
    reduceToHessenberg({ A, E, B, C }, context);
    return iterate({ A, E, B, C }, form, context);
  });
  A.scale(unitOfA);
  E?.scale(unitOfE);
  const unit = unitOfA / unitOfE;
  return values.map(({ re, im }) => ({ re: re * unit + 0, im: im * unit + 0 }));
}

function iterate(pencil: Bordered, form: boolean, context: Context): Complex[] {
  const { A } = pencil;
  const size = A.rows;
  const values = new Array<Complex>(size);
  for (let last = size - 1, sweeps = 0; last >= 0;) {
    const first = startOfBlock(pencil, last, sweeps > 2 * PATIENCE);
    if (first === last) {
      values[last] = overDiagonal(pencil, A.get(last, last), last);
      [last, sweeps] = [last - 1, 0];
      continue;
    }
    let shift = cornerEigenvalue(quotientBlock(pencil, last - 1));
    if (first === last - 1 && !A.complex && shift.im !== 0) {
      [values[first], values[last]] = [shift, complexes.conjugate(shift)];
      [last, sweeps] = [last - 2, 0];
      continue;
    }
    poll(context, 'eigenvalues', size - 1 - last, size);
    if (++sweeps > 30 * Math.max(size, PATIENCE)) {
      throw new PolymatError('no-convergence', 'The eigenvalue iteration did not converge.');
    }
    if (sweeps % PATIENCE === 0) {
      const [, , below, corner] = quotientBlock(pencil, last - 1);
      shift = complexes.add(
        corner,
        complexes.mul(below, { re: Math.cos(sweeps), im: Math.sin(sweeps) }),
      );
      if (first === last - 1 && !A.complex) shift = complexes.fromNumber(shift.re);
    }
    const window = form ? { start: 0, end: A.columns } : { start: first, end: last + 1 };
    sweep(pencil, first, last, shift, window);
  }
  return values;
}

/**
 * Where the unreduced block that ends at `last` begins. An entry below the diagonal is dropped if
 * it is negligible beside its neighbours or, once the iteration has stalled, beside the norm.
 */
function startOfBlock({ A }: Bordered, last: number, stalled: boolean): number {
  for (let k = last; k > 0; k--) {
    const neighbours = A.abs(k, k) + A.abs(k - 1, k - 1);
    if (A.abs(k, k - 1) > Number.EPSILON * (stalled ? 1 : neighbours + Number.EPSILON)) continue;
    A.set(k, k - 1, 0);
    return k;
  }
  return 0;
}

/** z / E(k, k). A pivot that has rounded to 0 stands for the least one that rounding allows. */
function overDiagonal({ E }: Bordered, z: Complex, k: number): Complex {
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

function squareRoot({ re, im }: Complex): Complex {
  const large = Math.sqrt((modulus(re, im) + Math.abs(re)) / 2);
  const small = large === 0 ? 0 : im / (2 * large);
  return re >= 0 ? { re: large, im: small } : { re: small, im: large };
}

/**
 * One implicit step, which chases a bulge down the block. A real matrix takes a complex shift σ
 * together with its conjugate, and so stays real.
 */
function sweep(
  pencil: Bordered,
  first: number,
  last: number,
  shift: Complex,
  window: Window,
): void {
  const { A } = pencil;
  const [a, b, c, d] = quotientBlock(pencil, first);
  const double = !A.complex && shift.im !== 0;
  const bottom = (k: number): number => Math.min(k + 4, last + 1);
  const start = (k: number, x: Complex, y: Complex): void =>
    rotatePencil(pencil, k, rotationOnto(x, y), first, bottom(first), window);
  if (double) {
    // The first column of (M − σ)·(M − σ̄), for M = A·E⁻¹.
    const x = (a.re - shift.re) ** 2 + shift.im ** 2 + b.re * c.re;
    const y = c.re * (a.re - shift.re + (d.re - shift.re));
    const z = c.re * overDiagonal(pencil, A.get(first + 2, first + 1), first + 1).re;
    start(first + 1, complexes.fromNumber(y), complexes.fromNumber(z));
    const merged = z === 0 ? y : (y < 0 ? -1 : 1) * modulus(y, z);
    start(first, complexes.fromNumber(x), complexes.fromNumber(merged));
  } else {
    start(first, complexes.sub(a, shift), c);
  }
  // In a small block the bookkeeping would cost more than the arithmetic.
  const block = A.block(first, last + 1, first, last + 1);
  if (isBare(pencil, window, block) && block.rows <= FITS_THE_CACHE && chaseInKernels(block))
    return;
  for (let row = first + 1; row < last; row += STEPS_PER_BATCH) {
    inBatch(pencil, window, row, (batch) => {
      for (let k = row; k < Math.min(row + STEPS_PER_BATCH, last); k++) {
        if (double && k + 2 <= last) annihilate(pencil, k + 1, k - 1, bottom(k), batch);
        annihilate(pencil, k, k - 1, bottom(k), batch);
      }
    });
  }
}

/** Whether nothing but this real block has to follow the rotations. */
function isBare({ E, B, C }: Bordered, { start, end }: Window, block: Dense): boolean {
  return !E && !block.complex && B.columns + C.rows === 0 && end - start === block.rows;
}
