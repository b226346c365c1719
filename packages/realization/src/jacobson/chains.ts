import {
  characteristicPolynomial,
  echelon,
  evaluateAtMatrix,
  factor,
  Matrix,
  nullSpace,
  poll,
  range,
  type Context,
  type Polynomial,
} from '@polymat/poly-core';
import type { JacobsonBasis } from './blocks.js';

/** The columns of T for one Jacobson block of fᵏ, in k groups. Group i lies in ker f(A)ⁱ⁺¹. */
type Chain<T> = Matrix<T>[];

/** A basis T in which A has its Jacobson form, from the kernels of the powers of each f(A). */
export function jacobsonBasis<T>(A: Matrix<T>, context: Context): JacobsonBasis<T> {
  const { factors } = factor(characteristicPolynomial(A, context), context);
  const blocks = factors.flatMap(({ factor: f, multiplicity }) =>
    chainsOf(A, f, multiplicity, context).map((chain) => ({ f, chain })),
  );
  return {
    T: A.selectColumns([]).beside(...blocks.flatMap(({ chain }) => chain)),
    elementaryDivisors: blocks.map(({ f, chain }) => ({ factor: f, power: chain.length })),
  };
}

/** Longest first: a chain of length k starts in ker f(A)ᵏ, outside all that is accounted for. */
function chainsOf<T>(
  A: Matrix<T>,
  f: Polynomial<T>,
  multiplicity: number,
  context: Context,
): Chain<T>[] {
  const kernels = nestedKernels(A, f, multiplicity, context);
  const chains: Chain<T>[] = [];
  for (let length = kernels.length - 1; length >= 1; length--) {
    const kernel = kernels[length];
    let known = kernels[length - 1].beside(...chains.map((chain) => chain[length - 1]));
    while (known.columns < kernel.columns) {
      const missing = (kernel.columns - known.columns) / f.degree;
      const candidates = newColumns(known, kernel, context)
        .slice(0, missing)
        .map((j) => chainFrom(A, f, kernel.selectColumns([j]), length, context));
      // Modulo `known` the kernel is a space over K[s]/f, so a group is new whole or not at all.
      const tops = known.selectColumns([]).beside(...candidates.map((chain) => chain[length - 1]));
      const independent = missing === 1 ? range(f.degree) : newColumns(known, tops, context);
      chains.push(...candidates.filter((_, k) => independent.includes(k * f.degree)));
      known = known.beside(tops.selectColumns(independent));
    }
  }
  return chains;
}

/** Bases of ker f(A)ᵏ for k = 0, 1, …, until they fill the primary component. */
function nestedKernels<T>(
  A: Matrix<T>,
  f: Polynomial<T>,
  multiplicity: number,
  context: Context,
): Matrix<T>[] {
  const kernels = [A.selectColumns([])];
  if (f.degree === A.rows) return [...kernels, Matrix.identity(A.field, A.rows)];
  const value = evaluateAtMatrix(f, A, context);
  for (let power = value; ; power = power.mul(value, context)) {
    const kernel = nullSpace(power, context);
    kernels.push(kernel);
    if (kernel.columns === f.degree * multiplicity) return kernels;
  }
}

/** A·T = T·J, read from the last column backwards, is Horner's rule for f(A) in each group. */
function chainFrom<T>(
  A: Matrix<T>,
  f: Polynomial<T>,
  generator: Matrix<T>,
  length: number,
  context: Context,
): Chain<T> {
  const chain: Chain<T> = [];
  let column = generator;
  while (chain.length < length) {
    const last = column;
    const group: Matrix<T>[] = [];
    for (let k = f.degree - 1; k >= 0; k--) {
      poll(context, 'chain vectors', group.length, f.degree);
      group.unshift(column);
      column = A.mul(column, context).add(last.scale(f.coefficient(k)));
    }
    chain.unshift(A.selectColumns([]).beside(...group));
  }
  return chain;
}

/** The first candidates that extend the independent columns of `known`. */
function newColumns<T>(known: Matrix<T>, candidates: Matrix<T>, context: Context): number[] {
  const { pivots } = echelon(known.beside(candidates), context);
  return pivots.slice(known.columns).map((pivot) => pivot - known.columns);
}
