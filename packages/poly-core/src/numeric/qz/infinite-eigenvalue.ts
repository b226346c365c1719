import { rotationOnto, rotationOntoSecond } from '../dense/rotation.js';
import { inWindow, using, type Active } from './window.js';

/**
 * If the unreduced block from `first` to `last` has an entry on the diagonal of E that is below the
 * rounding error of its norm, which is near 1, makes it 0 and chases it to the end. There it splits
 * off as an infinite eigenvalue (Moler and Stewart 1973). Tells whether there was one.
 */
export function deflateInfinite(pencil: Active, first: number, last: number): boolean {
  const { A, E } = pencil;
  if (!E) return false;
  let zero = last;
  while (zero >= first && E.abs(zero, zero) > Number.EPSILON) zero--;
  if (zero < first) return false;
  E.set(zero, zero, 0);

  const start = Math.max(zero - 1, first);
  inWindow(pencil, { start, end: last + 1 }, last + 1 - start, (kernels) => {
    const clearInRow = (i: number, j: number): void => {
      const Z = rotationOntoSecond(A.get(i, j), A.get(i, j + 1));
      using(kernels, Z).rotateWindowColumns(j, i + 1, j + 1);
      A.set(i, j, 0);
    };
    for (let k = zero; k < last; k++) {
      const G = rotationOnto(E.get(k, k + 1), E.get(k + 1, k + 1));
      using(kernels, G).rotateWindowRows(k, Math.max(k - 1, first), k + 1);
      E.set(k + 1, k + 1, 0);
      if (k > first) clearInRow(k + 1, k - 1);
    }
    clearInRow(last, last - 1);
  });
  return true;
}
