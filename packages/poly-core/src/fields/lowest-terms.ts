import type { Fraction } from 'fraction.js';
import { absolute } from '../integers/bits.js';
import { integerGcd } from '../integers/gcd.js';
import { poll, type Context } from '../runtime/context.js';
import { Q, rational, reducedFraction } from './rationals.js';

/** Below this a denominator is a double, and a gcd is cheap. */
const WORD = 2n ** 53n;
/** The numerators that share one long gcd. */
const GROUP = 32;

/**
 * The fractions n/d in lowest terms, for one d > 0. A gcd costs far more than a product, so the
 * factors 2 and 5 of decimals are counted, and for the rest r of d one gcd serves a whole group:
 * gcd(n, r) divides gcd(∏ n, r), which is mostly small.
 */
export function fractionsOver(
  numerators: readonly bigint[],
  denominator: bigint,
  context: Context = {},
): Fraction[] {
  if (denominator < WORD || numerators.length === 1) {
    return numerators.map((n) => rational(n, denominator));
  }
  const twos = denominator & -denominator;
  const squares = squaresOfFive(denominator);
  const fives = powerOfFiveIn(denominator, squares);
  const rest = denominator / twos / fives;
  const fractions: Fraction[] = [];
  for (let first = 0; first < numerators.length; first += GROUP) {
    poll(context, 'fractions', first, numerators.length);
    const group = numerators.slice(first, first + GROUP);
    const remainders = group.map((n) => n % rest);
    const product = remainders.reduce((all, n) => (n === 0n ? all : (all * n) % rest), 1n);
    const shared = integerGcd(product, rest);
    group.forEach((n, k) => {
      if (n === 0n) {
        fractions.push(Q.zero);
        return;
      }
      let common = remainders[k] === 0n ? rest : shared === 1n ? 1n : integerGcd(n, shared);
      if (twos > 1n) common *= lowestBit(absolute(n) | twos);
      if (fives > 1n && n % 5n === 0n) common *= powerOfFiveIn(n % fives || fives, squares);
      const isLowest = common === 1n;
      fractions.push(
        reducedFraction(isLowest ? n : n / common, isLowest ? denominator : denominator / common),
      );
    });
  }
  return fractions;
}

function lowestBit(n: bigint): bigint {
  return n & -n;
}

/** 5, 5², 5⁴, …, as far as they divide n. */
function squaresOfFive(n: bigint): bigint[] {
  const squares: bigint[] = [];
  for (let square = 5n; n % square === 0n; square *= square) squares.push(square);
  return squares;
}

/** The largest power of 5 that divides the nonzero n, by a binary search among the squares. */
function powerOfFiveIn(n: bigint, squares: readonly bigint[]): bigint {
  let power = 1n;
  let rest = n;
  for (let k = squares.length - 1; k >= 0; k--) {
    const remainder = rest % squares[k];
    if (remainder !== 0n) {
      rest = remainder;
    } else {
      rest /= squares[k];
      power *= squares[k];
    }
  }
  return power;
}
