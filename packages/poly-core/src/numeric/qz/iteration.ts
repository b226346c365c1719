import type { Complex } from '../../algebra/fields/field.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import type { Bordered } from '../reductions/bordered.js';
import { complexes } from '../scalars/arithmetic.js';
import { cornerEigenvalue, quotientBlock, type SchurBlock } from './blocks.js';
import { deflateEarly } from './early-deflation.js';
import { deflateInfinite } from './infinite-eigenvalue.js';
import { sweep, type Bulge } from './sweep.js';
import type { Active } from './window.js';

/** After this many sweeps without a deflation, one takes an unrelated shift to break a cycle. */
const PATIENCE = 10;
/** The sweeps for one eigenvalue, for each row, after which the iteration gives up (as LAPACK's). */
const SWEEPS_PER_ROW = 30;
/** From this size of a block on, early deflation saves more sweeps than it costs (measured). */
const MULTISHIFT_SIZE = 220;
/** The window of early deflation has this share of the rows of the block, up to a limit (measured). */
const WINDOW_SHARE = 1 / 8;
const LARGEST_WINDOW = 96;
/** If this share of a window splits off, the next window is tried without a sweep (measured). */
const GOOD_YIELD = 0.25;

/**
 * The QZ iteration of Moler and Stewart (1973), which without E is Francis's QR iteration, on a
 * resident Hessenberg form whose norms are near 1. It leaves A upper triangular, but for a 2 × 2
 * block for each conjugate pair of a real pencil. Without `form`, only the diagonal blocks are right.
 */
export function iterate(pencil: Bordered, form: boolean, context: Context): void {
  const { A, E, B, C } = pencil;
  const size = A.rows;
  for (let last = size - 1, sweeps = 0; last > 0;) {
    const first = startOfBlock(pencil, last, sweeps > 2 * PATIENCE);
    if (first === last) {
      [last, sweeps] = [last - 1, 0];
      continue;
    }
    const reach = form ? { start: 0, end: A.columns } : { start: first, end: last + 1 };
    const active = { A, E, B, C, reach };
    if (deflateInfinite(active, first, last)) continue;

    const corner = quotientBlock(pencil, last - 1);
    let shift = cornerEigenvalue(corner);
    const isRealPair = first === last - 1 && !A.complex;
    if (isRealPair && shift.im !== 0) {
      [last, sweeps] = [last - 2, 0];
      continue;
    }
    poll(context, 'eigenvalues', size - 1 - last, size);
    if (++sweeps > SWEEPS_PER_ROW * Math.max(size, PATIENCE)) {
      throw new PolymatError('no-convergence', 'The eigenvalue iteration did not converge.');
    }
    if (sweeps % PATIENCE === 0) {
      shift = exceptionalShift(corner, sweeps);
      if (isRealPair) shift = complexes.fromNumber(shift.re);
    } else if (last - first >= MULTISHIFT_SIZE) {
      multishiftStep(active, first, last, context);
      continue;
    }
    const isDouble = !A.complex && !isRealPair;
    sweep(active, first, last, [isDouble ? [shift, complexes.conjugate(shift)] : [shift]]);
  }
}

/**
 * Where the unreduced block that ends at `last` begins. An entry below the diagonal is dropped if
 * it is negligible beside its neighbours or, once the iteration has stalled, beside the norm.
 */
function startOfBlock({ A }: Bordered, last: number, stalled: boolean): number {
  for (let k = last, below = A.abs(k, k); k > 0; k--) {
    const above = A.abs(k - 1, k - 1);
    if (A.abs(k, k - 1) <= Number.EPSILON * (stalled ? 1 : above + below + Number.EPSILON)) {
      A.set(k, k - 1, 0);
      return k;
    }
    below = above;
  }
  return 0;
}

/** A point at the distance of the subdiagonal entry from the corner, in a new direction each time. */
function exceptionalShift([, , below, corner]: readonly Complex[], angle: number): Complex {
  return complexes.add(corner, complexes.mul(below, { re: Math.cos(angle), im: Math.sin(angle) }));
}

/** Early deflation, and then a sweep with two thirds of a window of shifts. */
function multishiftStep(pencil: Active, first: number, last: number, context: Context): void {
  const size = Math.min(Math.ceil(WINDOW_SHARE * (last - first)), LARGEST_WINDOW);
  const start = last + 1 - size;
  const toSchurForm = (window: Bordered): void => iterate(window, true, {});
  const blocks = deflateEarly(pencil, { start, end: last + 1 }, toSchurForm, context);
  const kept = blocks.flat().length;
  if (size - kept > GOOD_YIELD * size) return;
  const shifts = blocks.slice(0, Math.ceil((2 / 3) * blocks.length));
  sweep(pencil, first, start + kept - 1, pencil.A.complex ? shifts : inPairs(shifts));
}

/** The conjugate pairs, and the real shifts two by two. */
function inPairs(blocks: readonly SchurBlock[]): Bulge[] {
  const bulges = blocks.filter((block) => block.length === 2);
  const reals = blocks.filter((block) => block.length === 1).flat();
  while (reals.length > 0) bulges.push(reals.splice(0, 2));
  return bulges;
}
