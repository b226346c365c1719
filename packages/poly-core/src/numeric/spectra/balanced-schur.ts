import type { Complex } from '../../algebra/fields/field.js';
import { range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { negated, rescale } from '../balancing/fit.js';
import { equalizeNorms } from '../balancing/osborne.js';
import { Dense, finiteNorm } from '../dense/dense.js';
import { irreducibleBlocks } from '../dense/graph.js';
import { multiply } from '../dense/product.js';
import { withInfinite } from '../orthogonal/generalized-schur.js';
import { reduceToSchur, schurBlocks } from '../qz/schur-form.js';
import { noBorder } from '../reductions/bordered.js';
import { complexes } from '../scalars/arithmetic.js';
import { equilibrate, type Scaling } from './equilibration.js';

/** The Schur form S = Qᴴ·Ã·Z, and T = Qᴴ·Ẽ·Z, of the rescaled matrix or pencil. */
export interface BalancedSchur extends Scaling {
  readonly S: Dense;
  readonly T?: Dense;
  readonly QH: Dense;
  readonly Z: Dense;
  /** In the order of the diagonal. */
  readonly eigenvalues: Complex[];
  /** For each eigenvalue, the size of the data whose rounding errors move it. */
  readonly scales: number[];
}

/**
 * The Schur form after balancing. A matrix is also permuted to block triangular form, so that an
 * eigenvalue has only the rounding errors of its own block. A and E are left as they are.
 */
export function balancedSchur(A: Dense, E: Dense | undefined, context: Context): BalancedSchur {
  finiteNorm(A);
  return E ? ofPencil(A, E, context) : ofMatrix(A, context);
}

function ofMatrix(A: Dense, context: Context): BalancedSchur {
  const balanced = A.copy();
  const exponents = equalizeNorms(balanced, A.rows, 0, context);
  const groups = irreducibleBlocks(A);
  const order = groups.flat();
  const S = balanced.select(order, order);
  const QH = Dense.identity(A.rows, A.complex).select(order, range(A.rows));
  const scales = groups.flatMap((group) => {
    const scale = balanced.select(group, group).norm() / Math.sqrt(group.length);
    return group.map(() => scale);
  });
  const eigenvalues = reduceToSchur({ ...noBorder(S), A: S, B: QH }, true, context);
  return {
    S,
    QH,
    Z: QH.adjoint(),
    rows: exponents,
    columns: exponents,
    eigenvalues,
    scales: scales.map((scale, k) => Math.max(scale, complexes.abs(eigenvalues[k]))),
  };
}

function ofPencil(A: Dense, E: Dense, context: Context): BalancedSchur {
  const { rows, columns } = equilibrate([A, E], context);
  const [S, T] = [A, E].map((M) => rescale(M, rows, columns));
  const [QH, Z] = [0, 1].map(() => Dense.identity(A.rows, A.complex));
  const form = { A: S, E: T, B: QH, C: Z };
  const eigenvalues = withInfinite(form, schurBlocks(form, context)).flat();
  const typical = S.norm() / T.norm();
  const scales = eigenvalues.map((z) => Math.max(typical, complexes.abs(z)));
  return { S, T, QH, Z, rows, columns, eigenvalues, scales };
}

/** A fresh P·M·R. */
export function sandwich(P: Dense, M: Dense, R: Dense, context: Context): Dense {
  return multiply(multiply(P, M, context), R, context);
}

/** The function of a matrix, from that of its S. */
export function fromSchurBasis({ QH, Z, rows }: BalancedSchur, F: Dense, context: Context): Dense {
  return rescale(sandwich(Z, F, QH, context), negated(rows), negated(rows));
}
