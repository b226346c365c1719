import type { Complex } from '../../algebra/fields/field.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { describePoint, marginOf } from '../equations/time.js';
import { scaleValues } from '../orthogonal/eigenvalues.js';
import { moveToEnd } from '../qz/reordering.js';
import { schurBlocks } from '../qz/schur-form.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { noBorder } from '../reductions/bordered.js';
import { complexes } from '../scalars/arithmetic.js';
import type { DenseProblem } from './problem.js';
import { NEAR_BOUNDARY, type Subspace } from './subspace.js';

/** A balanced problem that was not solved, and the exponent of its unit of time. */
export interface Failure {
  readonly problem: DenseProblem;
  readonly subspace: Subspace;
  readonly time: number;
}

/** A mode whose share of the inputs is below this would need an X past 1/ε. */
const OUT_OF_REACH = Math.sqrt(Number.EPSILON);

/** The refusal, with its cause. Its tests only choose the words. */
export function noSolution({ problem, subspace, time }: Failure, context: Context): PolymatError {
  const { discrete } = problem;
  const { eigenvalues, isSplit } = subspace;
  const refusal = (cause: string): PolymatError =>
    new PolymatError('no-solution', `The Riccati equation has no stabilizing solution: ${cause}.`);
  const describe = (z: Complex): string => describePoint(scaleValues([z], 2 ** time)[0]);

  const mode = uncontrollableMode(problem, context);
  if (mode) return refusal(`the mode ${describe(mode)} is not stable, and no input reaches it`);
  if (eigenvalues.some(({ re }) => Number.isNaN(re))) {
    return refusal(
      'its pencil is singular, as when some input has no cost and no effect on the cost',
    );
  }
  const distance = (z: Complex): number => Math.abs(marginOf(z, discrete));
  const nearest = eigenvalues.reduce((best, z) => (distance(z) < distance(best) ? z : best));
  if (distance(nearest) <= NEAR_BOUNDARY) {
    const point = discrete
      ? complexes.div(nearest, complexes.fromNumber(complexes.abs(nearest)))
      : { re: 0, im: Math.abs(nearest.im) > 2 * distance(nearest) ? nearest.im : 0 };
    return refusal(
      `its ${discrete ? 'symplectic' : 'Hamiltonian'} pencil has the eigenvalue ${describe(point)} on ` +
        `the ${discrete ? 'unit circle' : 'imaginary axis'}, to working precision. The cost does not ` +
        'see a mode there, or the weights are too indefinite or too far apart',
    );
  }
  return refusal(
    isSplit
      ? `X is infinite${discrete ? ' or makes R + BᴴXB singular' : ''}, to working precision`
      : 'its pencil is singular, or too ill-conditioned for double precision',
  );
}

/** A mode that is not safely stable, and whose rows of B vanish when it ends a Schur form. */
function uncontrollableMode(
  { A, E, B, discrete }: DenseProblem,
  context: Context,
): Complex | undefined {
  const form = { ...noBorder(A), A: A.copy(), E: E?.copy(), B: B.copy() };
  const blocks = schurBlocks(form, context);
  const doubt = rankTolerance(A.rows) * (discrete ? 1 : A.norm());
  for (const block of blocks.filter(([z]) => marginOf(z, discrete) <= doubt).reverse()) {
    moveToEnd(form, blocks, (other) => other === block, context);
    if (form.B.rowBlock(A.rows - block.length).norm() <= OUT_OF_REACH * B.norm()) return block[0];
  }
  return undefined;
}
