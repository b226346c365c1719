import { isComplexField, type Complex } from '../../algebra/fields/field.js';
import type { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { companionMatrix } from '../../algebra/matrices/structured.js';
import { maximum, range, sum, tabulate } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { distance } from '../dense/clusters.js';
import { Dense, joinBlocks } from '../dense/dense.js';
import { addProduct } from '../dense/kernels.js';
import { multiply } from '../dense/product.js';
import { typicalRadius } from '../evaluation/samples.js';
import { eigenvalues } from '../orthogonal/eigenvalues.js';
import { leastNormSolution } from '../orthogonal/least-squares.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { complexes } from '../scalars/arithmetic.js';
import { toFloats } from '../scalars/rounding.js';
import { contoursAround, type Contour } from './contours.js';
import { momentsOf, type Moments } from './moments.js';
import { realizeMoments, withConjugate, type PolarPart } from './polar-part.js';

/**
 * Gilbert's realization of a strictly proper G that is not zero: minimal and block diagonal, with one
 * block for each cluster of poles, from Cauchy's integrals around it.
 * Its ranks are relative to what the rounding of each coefficient can change, so they
 * hold also where the roots are ill-conditioned. It is `null` where they are not clear.
 */
export function polarModel<T>(G: RationalMatrix<T>, context: Context): PolarPart | null {
  const complex = isComplexField(G.field);
  const denominators = G.entries.map(({ denominator }) => denominator);
  const firsts = denominators.map((own) => denominators.findIndex((other) => other.equals(own)));
  const poles = firsts.map((first, k) =>
    first === k ? eigenvalues(companionMatrix(denominators[k]), context) : [],
  );
  const entries = toFloats(G, complexes);
  const contours = contoursAround(poles.flat(), typicalRadius(complexes, [entries])).filter(
    ({ centre }) => complex || centre.im >= 0,
  );

  const parts: PolarPart[] = [];
  for (const contour of contours) {
    const inside = poles.map(
      (own) => own.filter((pole) => distance(pole, contour.centre) < contour.radius).length,
    );
    const moments = momentGrid(entries, firsts, inside, contour, context);
    const isPair = !complex && contour.centre.im > 0;
    const part =
      moments && realizeMoments({ ...G, entries: moments }, contour, complex || isPair, context);
    if (!part) return null;
    parts.push(isPair ? withConjugate(part) : part);
  }
  const model = sideBySide(parts);
  matchAtInfinity(model, G, context);
  return model;
}

/** `inside` counts the enclosed poles of each denominator, at its first place in `firsts`. */
function momentGrid(
  G: RationalMatrix<Complex>,
  firsts: readonly number[],
  inside: readonly number[],
  contour: Contour,
  context: Context,
): Moments[] | null {
  // No index of the polar part is above the number of poles in one row or column.
  const lines = [
    ...tabulate(G.rows, (i) => firsts.slice(i * G.columns, (i + 1) * G.columns)),
    ...tabulate(G.columns, (j) => firsts.filter((_, k) => k % G.columns === j)),
  ];
  const count = 2 * maximum(lines.map((line) => sum([...new Set(line)].map((k) => inside[k]))));
  const none = { values: tabulate(count, () => complexes.zero), sensitivity: 0 };
  const moments = G.entries.map((entry, k) => {
    poll(context, 'contour integrals', k, G.entries.length);
    return inside[firsts[k]] > 0 ? momentsOf(entry, contour, count) : none;
  });
  return moments.every((own) => own !== null) ? moments : null;
}

function sideBySide(parts: readonly PolarPart[]): PolarPart {
  const zeros = (row: Dense, column: Dense): Dense =>
    Dense.zeros(row.rows, column.rows, row.complex);
  return {
    A: joinBlocks(
      parts.map(({ A }) => parts.map((other) => (other.A === A ? A : zeros(A, other.A)))),
    ),
    B: joinBlocks(parts.map(({ B }) => [B])),
    C: joinBlocks([parts.map(({ C }) => C)]),
    uncertainty: joinBlocks([parts.map(({ uncertainty }) => uncertainty)]),
  };
}

/**
 * Errors in the residues would bring zeros in from infinity. So each row of C is changed, in place and
 * as little as its uncertainty allows, to give the first Markov parameters that G has.
 */
function matchAtInfinity<T>(
  { A, B, C, uncertainty }: PolarPart,
  G: RationalMatrix<T>,
  context: Context,
): void {
  const count =
    1 + maximum(G.entries.filter((entry) => !entry.isZero()).map(({ degree }) => -degree));
  const wanted = joinBlocks([G.expansion(count).map((M) => Dense.of(M))]);
  const blocks = [B];
  while (blocks.length < count) blocks.push(multiply(A, blocks[blocks.length - 1], context));
  const krylov = joinBlocks([blocks]);
  const errors = addProduct(wanted, C, krylov, -1);
  if (!Number.isFinite(errors.norm())) return;

  for (let i = 0; i < C.rows; i++) {
    const weigh = (M: Dense): Dense => {
      for (const k of range(A.rows)) M.columnBlock(k, k + 1).scale(uncertainty.abs(i, k));
      return M;
    };
    const equations = weigh(krylov.adjoint());
    const right = errors.rowBlock(i, i + 1).adjoint();
    for (const k of range(equations.rows)) {
      const norm = equations.rowBlock(k, k + 1).norm() || 1;
      for (const M of [equations, right]) M.rowBlock(k, k + 1).scale(1 / norm);
    }
    // Powers of A soon line up, and a correction along their small differences would be large.
    const { X } = leastNormSolution(equations, right, {
      ...context,
      tolerance: Math.sqrt(rankTolerance(A.rows)),
      onRankDecision: undefined,
    });
    C.rowBlock(i, i + 1).add(weigh(X.adjoint()));
  }
}
