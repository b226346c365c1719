import { maximum, range, tabulate } from '../../base/arrays/sequences.js';
import { integerGcd } from '../../base/integers/gcd.js';
import { residue } from '../../base/integers/residues.js';
import type { Context } from '../../base/runtime/context.js';
import { logAbsolute } from '../isolation/dyadic.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import { liftFactors } from './hensel.js';
import {
  divideModulo,
  dividesExactly,
  multiplyModulo,
  type Coefficients,
} from './integer-polynomials.js';
import { shortSublattice } from './lattice.js';

/**
 * The irreducible factors of a primitive squarefree f with f(0) ≠ 0, from its factors modulo a
 * prime, by van Hoeij's lattice (2002) in the form of Hart, van Hoeij and Novocin (2011).
 *
 * A true factor g is a choice of modular ones. f·g′/g is additive in that choice and has small
 * coefficients, so the true choices are short vectors of a lattice. Each coefficient shrinks the
 * lattice that holds them all, until its columns fall into groups that give divisors of f.
 */
export function recombine(
  f: Coefficients,
  modular: readonly Polynomial<number>[],
  context: Context,
): Coefficients[] {
  const count = modular.length;
  const degree = f.length - 1;
  const prime = modular[0].field.characteristic;
  const heights = f.map(logAbsolute);
  const bounds = tabulate(degree - 1, (k) => derivativeBound(heights, k));
  const order = range(degree - 1).sort((a, b) => bounds[a] - bounds[b]);
  // Mignotte's bound on a factor that is scaled to the leading coefficient of f.
  const factorBits = degree + maximum(heights) + Math.log2(degree + 1) + 2;
  // The weight of a choice is about the rounding error of a coefficient, summed over a choice.
  const slack = BigInt(count + 1);
  const weight = slack / 4n + 1n;
  let basis = tabulate(count, (i) => tabulate(count, (j) => (i === j ? weight : 0n)));
  let squaredLength = BigInt(count) * weight * weight;

  for (let width = 40 + 2 * count, bits = factorBits + width; ; width *= 2, bits *= 2) {
    const exponent = Math.ceil(bits / logAbsolute(prime));
    const modulus = prime ** BigInt(exponent);
    const lifted = liftFactors(f, modular, exponent, context);
    const found = factorsOfGroups(f, lifted, modulus, basis);
    if (found) return found;
    const derivatives = lifted.map((g) => {
      const derivative = g.slice(1).map((c, k) => c * BigInt(k + 1));
      return multiplyModulo(divideModulo(f, g, modulus).quotient, derivative, modulus);
    });
    for (const k of order) {
      const kept = Math.floor(Math.min(width, bits - bounds[k]));
      if (kept < width / 2) break;
      const scale = 1n << BigInt(kept);
      const tops = derivatives.map((derivative) => (derivative[k] * scale) / modulus);
      const column = basis.map((row) => {
        const total = tops.reduce((partial, top, j) => partial + top * (row[j] / weight), 0n);
        return centred(total, scale);
      });
      // A coefficient that is small on the whole lattice tells nothing new.
      if (column.every((entry) => entry * entry <= 256n * squaredLength)) continue;
      squaredLength += slack * slack;
      const wrap = [...basis[0].map(() => 0n), scale];
      basis = shortSublattice(
        [wrap, ...basis.map((row, i) => [...row, column[i]])],
        squaredLength,
        context,
      );
      const factors = factorsOfGroups(f, lifted, modulus, basis);
      if (factors) return factors;
    }
  }
}

/**
 * No true factor separates two modular ones whose columns are equal. So if every group of equal
 * columns gives a divisor of f, these are irreducible.
 */
function factorsOfGroups(
  f: Coefficients,
  lifted: readonly Coefficients[],
  modulus: bigint,
  basis: readonly (readonly bigint[])[],
): Coefficients[] | undefined {
  const groups = new Map<string, Coefficients[]>();
  lifted.forEach((g, j) => {
    const key = basis.map((row) => row[j]).join();
    groups.set(key, [...(groups.get(key) ?? []), g]);
  });
  if (groups.size === 1) return [f];
  if (groups.size > basis.length) return undefined;
  const factors: Coefficients[] = [];
  for (const group of groups.values()) {
    const product = group.reduce((a, b) => multiplyModulo(a, b, modulus), f.slice(-1));
    const scaled = product.map((c) => centred(c, modulus));
    const content = scaled.reduceRight(integerGcd);
    const factor = scaled.map((c) => c / content);
    if (!dividesExactly(factor, f)) return undefined;
    factors.push(factor);
  }
  return factors;
}

function centred(n: bigint, modulus: bigint): bigint {
  const remainder = residue(n, modulus);
  return 2n * remainder > modulus ? remainder - modulus : remainder;
}

/**
 * log₂ of a bound on coefficient k of f·g′/g, for any factor g. That is a sum of f/(s − α) over
 * roots α, whose coefficient k is the sum of f(j)·α^(j − k − 1) over j > k, and also minus that
 * over j ≤ k. The first grows with |α| and the second falls, so their crossing bounds it.
 */
function derivativeBound(heights: readonly number[], k: number): number {
  const largestTerms = (logRadius: number): number[] => {
    const terms = heights.map((height, j) => height + (j - k - 1) * logRadius);
    return [maximum(terms.slice(0, k + 1)), maximum(terms.slice(k + 1))];
  };
  let high = maximum(heights) + 1;
  let low = -high;
  while ((high - low) * heights.length > 1) {
    const middle = (low + high) / 2;
    const [falling, growing] = largestTerms(middle);
    if (falling > growing) low = middle;
    else high = middle;
  }
  return maximum(largestTerms(low)) + 2 * Math.log2(heights.length);
}
