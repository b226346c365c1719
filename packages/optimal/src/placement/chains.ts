import {
  krylovBasis,
  Matrix,
  poll,
  Polynomial,
  range,
  solveLinear,
  sum,
  type Context,
} from '@polymat/poly-core';
import type { Pair } from '../problem/hidden-modes.js';

/** A chain of integrators: z = q·x, and the rows q·Aᵏ of its derivatives, up to its length. */
interface Chain<T> {
  readonly length: number;
  readonly rows: readonly Matrix<T>[];
}

/**
 * The F that gives A − B·F the product of the monic `factors` as its characteristic polynomial, for a
 * controllable pair in an exact field. The pair consists of chains of integrators (Luenberger 1967),
 * and each gets factors of its own. With one input this is Ackermann's formula.
 */
export function assignToChains<T>(
  pair: Pair<T>,
  factors: readonly Polynomial<T>[],
  context: Context,
): Matrix<T> {
  const { A, B } = pair;
  const chains = chainsOf(pair, context);
  const wanted: Matrix<T>[] = [];
  let [left, joined] = [inOrderOfChoice(factors), [] as Chain<T>[]];
  for (const chain of chains) {
    // A chain that no choice of factors fills is joined to the next.
    joined.push(chain);
    const chosen = factorsOfDegree(left, sum(joined.map(({ length }) => length)));
    if (!chosen) continue;
    const p = chosen.reduce((product, k) => product.mul(left[k]), Polynomial.one(A.field));
    wanted.push(...closedChain(joined, p));
    [left, joined] = [left.filter((_, k) => !chosen.includes(k)), []];
  }
  const reach = chains.map(({ length, rows }) => rows[length - 1].mul(B, context));
  const [above, beside] = [B.sliceRows(0, 0).above(...reach), A.sliceRows(0, 0).above(...wanted)];
  return solveLinear(above, beside, context) as Matrix<T>;
}

/** Each q is the row of the inverse of the Krylov basis that belongs to the last vector of a chain. */
function chainsOf<T>({ A, B }: Pair<T>, context: Context): Chain<T>[] {
  const { basis, lengths } = krylovBasis(A, B, context);
  const used = range(B.columns).filter((j) => lengths[j] > 0);
  const lastPlace = (j: number): number =>
    sum(lengths.map((length, k) => Math.min(length, lengths[j] - (k < j ? 0 : 1))));
  const units = Matrix.identity(A.field, A.rows).selectColumns(used.map(lastPlace));
  const heads = (solveLinear(basis.transpose(), units, context) as Matrix<T>).transpose();
  return used.map((j, k) => {
    const rows = [heads.selectRows([k])];
    for (const power of range(lengths[j])) {
      poll(context, 'powers of A', power, lengths[j]);
      rows.push(rows[power].mul(A, context));
    }
    return { length: lengths[j], rows };
  });
}

/** The copies of a factor come after all others, so that they go to different chains. */
function inOrderOfChoice<T>(factors: readonly Polynomial<T>[]): Polynomial<T>[] {
  return factors
    .map((p, k) => ({ p, copy: factors.slice(0, k).filter((other) => other.equals(p)).length }))
    .sort((a, b) => a.copy - b.copy || b.p.degree - a.p.degree)
    .map(({ p }) => p);
}

/** The places of the first factors that fit, if their degrees add up. */
function factorsOfDegree<T>(factors: readonly Polynomial<T>[], degree: number): number[] | null {
  let room = degree;
  const chosen = range(factors.length).filter((k) => {
    const fits = factors[k].degree <= room;
    if (fits) room -= factors[k].degree;
    return fits;
  });
  return room === 0 ? chosen : null;
}

/**
 * What q·Aᵏ⁻¹·B·F must be for each chain of length k, so that its k-th derivative is the z of the next
 * chain, and the z of the first one obeys p.
 */
function closedChain<T>(chains: readonly Chain<T>[], p: Polynomial<T>): Matrix<T>[] {
  const states = chains.flatMap(({ length, rows }) => rows.slice(0, length));
  return chains.map(({ length, rows }, k) =>
    k + 1 < chains.length
      ? rows[length].sub(chains[k + 1].rows[0])
      : states.reduce(
          (total, row, power) => total.add(row.scale(p.coefficient(power))),
          rows[length],
        ),
  );
}
