import { binaryLogarithm } from '../../base/integers/bits.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { chineseRemainders, collectImages, PRIME_BITS } from '../modular/chinese-remainders.js';
import { integerReducer } from '../modular/reduction.js';
import type { Residues } from '../residues/modulo.js';
import { preferredOrder } from '../residues/point-plan.js';
import type { Stack } from '../residues/stack.js';
import { planProduct, productWork, residuePolynomialProduct } from './residue-product.js';

export type IntegerStack = Stack<readonly bigint[]>;

/** So few products of coefficients are taken one by one, whatever their sizes. */
const FEW_TERMS = 200;

/** The values of the product of two polynomial matrices over the integers. */
export function multiplyIntegers(A: IntegerStack, B: IntegerStack, context: Context): bigint[] {
  const terms = countTerms(A, B);
  if (terms <= FEW_TERMS) return termByTerm(A, B, context);
  const [left, right] = [largestBits(A.values), largestBits(B.values)];
  const bits = left + right + Math.log2(A.columns * Math.min(A.length, B.length)) + 1e-6;
  const direct = terms * (40 + (0.8 * (1 + left / 64) * (1 + right / 64)) ** 0.95);
  if (direct < modularNanoseconds(A, B, left, right)) return termByTerm(A, B, context);

  const [reduceLeft, reduceRight] = [A, B].map((M) => integerReducer(M.values));
  const imageModulo = (p: number): Residues => {
    const [a, b] = [reduceLeft(p), reduceRight(p)];
    return residuePolynomialProduct({ ...A, values: a }, { ...B, values: b }, p, context).values;
  };
  const order = A.length > 1 && B.length > 1 ? preferredOrder(productWork(A, B)) : 2;
  const { primes, images } = collectImages({ bits, order }, imageModulo, context);
  return chineseRemainders(primes, images, context);
}

/** An estimate of the time to reduce the factors, multiply their images, and lift the product. */
function modularNanoseconds(A: IntegerStack, B: IntegerStack, left: number, right: number): number {
  const primes = 1 + (left + right) / PRIME_BITS;
  const inputs = A.values.length + B.values.length;
  const limbs = (A.values.length * left + B.values.length * right) / PRIME_BITS;
  const outputs = A.rows * B.columns * (A.length + B.length - 1);
  const perPrime = 1e4 + 0.12 * planProduct(A, B).cost + 0.4 * limbs + 2 * inputs;
  return (
    60 * inputs + 25 * limbs + primes * (perPrime + outputs * (50 + 0.15 * primes) + 5 * primes)
  );
}

function largestBits(integers: readonly bigint[]): number {
  let most = 1n;
  let least = -1n;
  for (const n of integers) {
    if (n > most) most = n;
    else if (n < least) least = n;
  }
  return Math.max(binaryLogarithm(most), binaryLogarithm(least));
}

/** The number of products of two nonzero coefficients. */
function countTerms(A: IntegerStack, B: IntegerStack): number {
  const inner = A.columns;
  const inColumn = new Array<number>(inner).fill(0);
  for (let k = 0; k < A.values.length; k++) if (A.values[k] !== 0n) inColumn[k % inner]++;
  let terms = 0;
  for (let k = 0; k < B.values.length; k++) {
    if (B.values[k] !== 0n) terms += inColumn[Math.floor(k / B.columns) % inner];
  }
  return terms;
}

function termByTerm(A: IntegerStack, B: IntegerStack, context: Context): bigint[] {
  const { rows, columns: inner } = A;
  const { columns } = B;
  // The nonzero coefficients in each row of B, and how far they move a term in the product.
  const rowsOfB = Array.from({ length: inner }, () => ({
    factors: [] as bigint[],
    offsets: [] as number[],
  }));
  B.values.forEach((b, k) => {
    if (b === 0n) return;
    const line = Math.floor(k / columns);
    const { factors, offsets } = rowsOfB[line % inner];
    factors.push(b);
    offsets.push(Math.floor(line / inner) * rows * columns + (k % columns));
  });
  const product = new Array<bigint>((A.length + B.length - 1) * rows * columns).fill(0n);
  for (let line = 0; line < A.length * rows; line++) {
    poll(context, 'rows of a product', line, A.length * rows);
    for (let k = 0; k < inner; k++) {
      const a = A.values[line * inner + k];
      if (a === 0n) continue;
      const { factors, offsets } = rowsOfB[k];
      for (let t = 0; t < factors.length; t++)
        product[line * columns + offsets[t]] += a * factors[t];
    }
  }
  return product;
}
