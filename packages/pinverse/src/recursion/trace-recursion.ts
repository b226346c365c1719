import { poll, PolymatError, type Context, type Field } from '@polymat/poly-core';
import type { TermMatrix, Terms } from '../letters/alphabet.js';

/** A way to multiply polynomial matrices. It is all that sets the recursive methods apart. */
export type Product = (A: TermMatrix, B: TermMatrix, context: Context) => TermMatrix;

export const PRODUCTS: Readonly<Record<'auto' | 'leverrier' | 'sparse', Product>> = {
  auto: (A, B, context) => A.mul(B, context),
  leverrier: (A, B, context) => A.mulCoefficients(B, context),
  sparse: (A, B, context) => A.mulTerms(B, context),
};

/** det(λI − G) = Σ aⱼ·λⁿ⁻ʲ, and the matrices Bⱼ = Gʲ + a₁·Gʲ⁻¹ + … + aⱼ·I. */
export interface TraceSequence {
  readonly a: readonly Terms[];
  /** It ends with the first zero matrix, after which all aⱼ and Bⱼ are zero. */
  readonly B: readonly TermMatrix[];
}

/** Leverrier's recursion aⱼ = −tr(G·Bⱼ₋₁)/j and Bⱼ = G·Bⱼ₋₁ + aⱼ·I, for at most `steps` steps. */
export function traceRecursion(
  G: TermMatrix,
  multiply: Product,
  context: Context,
  steps: number = G.rows,
): TraceSequence {
  const { field } = G;
  const a = [G.ring.one];
  const B = [G.identity(G.rows)];
  for (let j = 1; j <= steps && !B[j - 1].isZero(); j++) {
    poll(context, 'traces', j, steps);
    const product = j === 1 ? G : multiply(G, B[j - 1], context);
    a.push(product.trace().scale(field.inv(field.fromInteger(-j))));
    B.push(product.map((entry, row, column) => (row === column ? entry.add(a[j]) : entry)));
  }
  return { a, B };
}

/** The position of the last coefficient that is not zero. */
export function lastNonzero(a: readonly Terms[]): number {
  return a.findLastIndex((coefficient) => !coefficient.isZero());
}

/** Refuses with `assumption` unless the recursion can divide by 1, …, size. */
export function requireDivision(field: Field<unknown>, size: number, method: string): void {
  if (field.characteristic === 0n || field.characteristic > size) return;
  throw new PolymatError(
    'assumption',
    `The method ${method} divides by 1, …, ${size}, and ${field.characteristic} is zero in ${field.name}. Use the method auto.`,
  );
}

/** (−1)^exponent times the value. */
export function withSign<Value extends { neg(): Value }>(exponent: number, value: Value): Value {
  return exponent % 2 === 0 ? value : value.neg();
}
