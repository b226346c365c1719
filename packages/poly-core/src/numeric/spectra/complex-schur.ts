import type { Complex } from '../../algebra/fields/field.js';
import type { Dense } from '../dense/dense.js';
import { rotateColumns, rotateRows, rotationOnto } from '../dense/rotation.js';
import { complexes } from '../scalars/arithmetic.js';

/**
 * The triangular Schur form and its Qᴴ, as complex copies, from a form with 2 × 2 blocks. One rotation
 * for each block turns an eigenvector of it into the first unit vector.
 */
export function splitPairs(S: Dense, QH: Dense, eigenvalues: readonly Complex[]): [Dense, Dense] {
  const [T, basis] = [S.copy(true), QH.copy(true)];
  for (let k = 0; k + 1 < S.rows; k++) {
    if (S.abs(k + 1, k) === 0) continue;
    const G = rotationOnto(complexes.sub(eigenvalues[k], S.get(k + 1, k + 1)), S.get(k + 1, k));
    rotateRows(T, k, k + 1, G, k);
    rotateColumns(T, k, k + 1, G, 0, k + 2);
    rotateRows(basis, k, k + 1, G);
    T.set(k + 1, k, 0);
  }
  return [T, basis];
}
