import type { Complex, Field } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { requireSquare } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import { equalizeNorms } from '../balancing/osborne.js';
import { Dense, floatField } from '../dense/dense.js';
import { irreducibleBlocks } from '../dense/graph.js';
import { isHermitian } from '../dense/hermitian.js';
import { reduceToSchur } from '../qz/schur-form.js';
import { noBorder } from '../reductions/bordered.js';
import { complexes } from '../scalars/arithmetic.js';
import { diagonalizeHermitian } from './hermitian.js';

/**
 * The eigenvalues in `R` or `C`, sorted by real and then by imaginary part. Those of a real matrix
 * are real or come in exactly conjugate pairs.
 */
export function eigenvalues<T>(A: Matrix<T>, context: Context = {}): Complex[] {
  requireSquare('A', A);
  return spectrum(Dense.of(A), context);
}

/** The sorted eigenvalues. Each irreducible block is balanced and reduced on its own. */
export function spectrum(A: Dense, context: Context): Complex[] {
  const values = irreducibleBlocks(A).flatMap((states) => {
    const block = A.select(states, states);
    if (block.rows > 1 && isHermitian(block)) {
      return diagonalizeHermitian(block, false, context).eigenvalues.map(complexes.fromNumber);
    }
    equalizeNorms(block, block.rows, 0, context);
    return reduceToSchur({ A: block, ...noBorder(block) }, false, context);
  });
  return values.sort(byParts);
}

/** The sorted eigenvalues of sE − A, for an invertible E. */
export function pencilSpectrum(A: Dense, E: Dense, context: Context): Complex[] {
  return reduceToSchur({ A: A.copy(), E: E.copy(), ...noBorder(A) }, false, context).sort(byParts);
}

export function scaleValues(values: readonly Complex[], factor: number): Complex[] {
  return values.map(({ re, im }) => ({ re: re * factor, im: im * factor }));
}

/** Orders by real and then by imaginary part. */
export function byParts(a: Complex, b: Complex): number {
  return a.re - b.re || a.im - b.im;
}

/**
 * The monic polynomial over `R` or `C` with the given roots. For `R` they must be closed under
 * conjugation. A coefficient that leaves the range of doubles is not finite.
 */
export function polynomialFromEigenvalues<T>(
  field: Field<T>,
  roots: readonly Complex[],
): Polynomial<T> {
  const floats = floatField(field);
  const coefficients = [complexes.one];
  for (const root of lejaOrder(roots)) {
    coefficients.unshift(complexes.zero);
    for (let k = 0; k + 1 < coefficients.length; k++) {
      coefficients[k] = complexes.sub(coefficients[k], complexes.mul(root, coefficients[k + 1]));
    }
  }
  return new Polynomial(
    field,
    coefficients.map((z) => floats.fromComplex(z)),
  );
}

/** Each root is the farthest from those before it, which keeps the partial products small. */
function lejaOrder(roots: readonly Complex[]): Complex[] {
  const rest = roots.map((root) => ({ root, distance: 0 }));
  const ordered: Complex[] = [];
  while (rest.length > 0) {
    const next = rest.reduce(
      (best, { distance }, k) => (distance > rest[best].distance ? k : best),
      0,
    );
    const [{ root }] = rest.splice(next, 1);
    ordered.push(root);
    for (const other of rest) {
      other.distance += Math.log(
        complexes.abs(complexes.sub(other.root, root)) + Number.EPSILON * complexes.abs(root),
      );
    }
  }
  return ordered;
}

/** `characteristicPolynomial` in `R` and `C`. */
export function floatCharacteristicPolynomial<T>(A: Matrix<T>, context: Context): Polynomial<T> {
  return polynomialFromEigenvalues(A.field, eigenvalues(A, context));
}
