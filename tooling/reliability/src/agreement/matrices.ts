import {
  PolynomialMatrix,
  Q,
  tabulate,
  type Fraction,
  type Random,
  type Request,
} from '@polymat/poly-core';
import { drawFactors, product, type Factor } from '../plants/blocks.js';
import { printed } from '../plants/forms.js';
import { ask, methodsOf, type Question } from '../questions/ask.js';
import { chance, pick, several, unimodular } from '../questions/draw.js';
import { only, requireReply } from './compare.js';

type Polynomials = PolynomialMatrix<Fraction>;

/** The command, the names that its input fixes, and that input for a matrix A. */
type Topic = readonly [string, string, ((A: Polynomials, random: Random) => Request)?];

const withSide = (A: Polynomials, random: Random): Request => ({
  ...printed({ A }),
  side: pick(random, ['row', 'column']),
});

function halves(M: Polynomials): { A: Polynomials; B: Polynomials } {
  const half = Math.ceil(M.rows / 2);
  return { A: M.sliceRows(0, half), B: M.sliceRows(M.rows - half) };
}

const TOPICS: readonly Topic[] = [
  ['det', 'det'],
  ['rank', 'rank'],
  ['reduce', 'rank degrees', withSide],
  ['popov', 'P pivots', withSide],
  ['hermite', 'H pivots', withSide],
  ['kernel', 'rank indices'],
  ['smith', 'invariants'],
  ['inverse', 'determinant'],
  ['laurent', 'leadingPower'],
  ['pinv', 'rank exceptional'],
  ['drazin', 'index'],
  ['gcd', 'rank degree coprime indices', (M) => printed(halves(M))],
  ['diophantine', 'degrees', (M) => printed({ ...halves(M), C: M.sliceRows(0, 1) })],
  ['complete', '', (P) => printed({ P })],
  ['unimodular-inverse', 'degree', (U) => printed({ U })],
];

/** A = U·S·V for a Smith form S of any rank. */
function drawMatrix(random: Random): { A: Polynomials; invariants: Factor[] } {
  const rows = random.integer(1, 4);
  const columns = chance(random, 0.6) ? rows : random.integer(1, 4);
  const rank = Math.min(rows, columns, chance(random, 0.7) ? 4 : random.integer(0, 3));
  const factors = drawFactors(random);
  const steps = tabulate(rank, () => product(several(random, -1, 1, () => pick(random, factors))));
  const invariants = steps.map((_, k) => product(steps.slice(0, k + 1)));
  const [U, V] = [rows, columns].map((size) => unimodular(random, size, 1).U);
  const S = PolynomialMatrix.diagonal(Q, invariants, { rows, columns });
  return { A: U.mul(S).mul(V), invariants };
}

/** The Smith form is the one that the matrix was built with, and each method agrees with `auto`. */
export function matrixAgreement(fields: readonly (string | undefined)[]): (random: Random) => void {
  return (random) => {
    const { A, invariants } = drawMatrix(random);
    requireReply(
      { command: 'smith', ...printed({ A }), field: pick(random, fields) },
      { invariants: invariants.map((invariant) => invariant.toString()) },
    );
    const [command, names, inputFor] = pick(random, TOPICS);
    const question: Question = { command, ...(inputFor?.(A, random) ?? printed({ A })) };
    const right = only(ask(question), names.split(' '));
    for (const method of methodsOf(command)) {
      requireReply({ ...question, method, field: pick(random, fields) }, right);
    }
  };
}
