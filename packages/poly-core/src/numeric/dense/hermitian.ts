import { PolymatError } from '../../base/runtime/error.js';
import { finiteNorm, type Dense } from './dense.js';

/**
 * A matrix that is computed as a product, such as Cᴴ·W·C, is Hermitian only to a rounding error that
 * cancellation may enlarge. One that is off in the first half of the digits is a mistake.
 */
const ASYMMETRY = Math.sqrt(Number.EPSILON);

/** M ← (M + Mᴴ)/2 */
export function symmetrize(M: Dense): Dense {
  M.scale(0.5);
  return M.add(M.adjoint());
}

export function isHermitian(M: Dense): boolean {
  const { re, im } = M;
  for (let i = 0; i < M.rows; i++) {
    for (let j = 0; j <= i; j++) {
      const [lower, upper] = [M.at(i, j), M.at(j, i)];
      if (re[lower] !== re[upper] || (im && im[lower] !== -im[upper])) return false;
    }
  }
  return true;
}

/** Makes a square matrix exactly Hermitian. Refuses with `bad-input` if it is not so nearly. */
export function requireHermitian(name: string, M: Dense): Dense {
  if (M.adjoint().add(M, -1).norm() <= ASYMMETRY * finiteNorm(M)) return symmetrize(M);
  throw new PolymatError('bad-input', `${name} must be ${M.complex ? 'Hermitian' : 'symmetric'}.`);
}
