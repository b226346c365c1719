import { range } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { Dense } from '../dense/dense.js';
import { addProduct, inKernelMemory } from '../dense/kernels.js';
import { multiply } from '../dense/product.js';
import { SmallSystem } from '../dense/small-system.js';
import type { Span } from '../qz/window.js';
import { LEAF } from './substitution.js';

/** sign · left·X·right. A factor is upper triangular but for 2 × 2 blocks; a missing one is I. */
export interface Term {
  readonly left?: Dense;
  readonly right?: Dense;
  readonly sign: number;
}

type Side = 'left' | 'right';

/**
 * Overwrites C with the X for which the terms add up to C. The equation is halved again and again,
 * so that most of the work is matrix products (Jonsson and Kågström 2002). A singular equation
 * gets the solution of a nearby one, so the caller has to test the eigenvalues.
 */
export function solveTriangularSylvester(
  terms: readonly Term[],
  C: Dense,
  context: Context,
): Dense {
  if (C.rows === 0 || C.columns === 0) return C;
  const leaves = new LeafSolver(C.complex);
  const solve = (terms: readonly Term[], X: Dense): void => {
    const { rows, columns } = X;
    if (Math.max(rows, columns) <= LEAF) {
      leaves.solve(terms, X);
      return;
    }
    const side = rows >= columns ? 'left' : 'right';
    const size = Math.max(rows, columns);
    const half = middleOf(
      terms.map((term) => term[side]),
      size,
    );
    const part = (start: number, end: number): Term[] =>
      terms.map((term) => ({ ...term, [side]: term[side]?.block(start, end, start, end) }));
    poll(context, 'blocks of a matrix equation', half, size);
    if (side === 'left') {
      const [top, bottom] = [X.rowBlock(0, half), X.rowBlock(half)];
      solve(part(half, size), bottom);
      for (const { left, right, sign } of terms) {
        if (!left) continue;
        addProduct(
          top,
          left.block(0, half, half, size),
          right ? multiply(bottom, right) : bottom,
          -sign,
        );
      }
      solve(part(0, half), top);
    } else {
      const [front, back] = [X.columnBlock(0, half), X.columnBlock(half)];
      solve(part(0, half), front);
      for (const { left, right, sign } of terms) {
        if (!right) continue;
        addProduct(
          back,
          left ? multiply(left, front) : front,
          right.block(0, half, half, size),
          -sign,
        );
      }
      solve(part(half, size), back);
    }
  };
  inKernelMemory([C], (X) => solve(terms, X));
  return C;
}

/** The same for terms left·X·rightᴴ. Listed backwards, the rows and columns of rightᴴ are upper triangular. */
export function solveWithAdjoints(terms: readonly Term[], C: Dense, context: Context): Dense {
  const [rows, backwards] = [range(C.rows), range(C.columns).reverse()];
  const flipped = terms.map((term) => ({
    ...term,
    right: term.right?.adjoint().select(backwards, backwards),
  }));
  const X = solveTriangularSylvester(flipped, C.select(rows, backwards), context);
  return C.assign(X.select(rows, backwards));
}

/** A place near the middle that cuts no 2 × 2 block. */
export function middleOf(factors: readonly (Dense | undefined)[], size: number): number {
  const half = size >> 1;
  return isInsideBlock(factors, half) ? half + 1 : half;
}

function isInsideBlock(factors: readonly (Dense | undefined)[], k: number): boolean {
  return factors.some((M) => M && k < M.rows && M.abs(k, k - 1) !== 0);
}

/** The rows of the diagonal blocks that the factors have in common. */
export function spansOf(factors: readonly (Dense | undefined)[], size: number): Span[] {
  const spans: Span[] = [];
  for (let start = 0; start < size;) {
    const end = start + (isInsideBlock(factors, start + 1) ? 2 : 1);
    spans.push({ start, end });
    start = end;
  }
  return spans;
}

/** A term with both factors, and room for X·right. */
interface LeafTerm extends Required<Term> {
  readonly product: Dense;
}

/** Bartels and Stewart's (1972) substitution, block by block, for at most `LEAF` rows and columns. */
class LeafSolver {
  private readonly system = new SmallSystem();
  private readonly identity: Dense;
  private readonly products: Dense[] = [];

  constructor(private readonly complex: boolean) {
    this.identity = Dense.identity(LEAF, complex);
  }

  solve(given: readonly Term[], X: Dense): void {
    const { identity } = this;
    const terms = given.map(({ left = identity, right = identity, sign }, k) => {
      const product = (this.products[k] ??= Dense.zeros(LEAF, LEAF, this.complex));
      product.clear();
      return { left, right, sign, product };
    });
    const spans = (side: Side, size: number): Span[] =>
      spansOf(
        given.map((term) => term[side]),
        size,
      );
    const upwards = spans('left', X.rows).reverse();
    const all = { start: 0, end: X.rows };
    for (const J of spans('right', X.columns)) {
      const earlier = { start: 0, end: J.start };
      for (const { right, product } of terms) {
        if (right !== identity) addPart(product, X, right, all, earlier, J, 1);
      }
      for (const I of upwards) {
        const later = { start: I.start, end: X.rows };
        for (const { left, product, sign } of terms) {
          addPart(X, left, product, I, left === identity ? I : later, J, -sign);
        }
        this.solveBlock(terms, X, I, J);
        for (const { right, product } of terms) addPart(product, X, right, I, J, J, 1);
      }
    }
  }

  private solveBlock(terms: readonly LeafTerm[], X: Dense, I: Span, J: Span): void {
    const width = J.end - J.start;
    const system = this.system.reset((I.end - I.start) * width, this.complex);
    for (let i = I.start, equation = 0; i < I.end; i++) {
      for (let j = J.start; j < J.end; j++, equation++) {
        const known = X.get(i, j);
        system.setRight(equation, known.re, known.im);
        for (const { left, right, sign } of terms) {
          for (let k = I.start, unknown = 0; k < I.end; k++) {
            const a = left.get(i, k);
            for (let l = J.start; l < J.end; l++, unknown++) {
              const b = right.get(l, j);
              const re = a.re * b.re - a.im * b.im;
              system.add(equation, unknown, sign * re, sign * (a.re * b.im + a.im * b.re));
            }
          }
        }
      }
    }
    system.solve();
    for (let i = I.start, unknown = 0; i < I.end; i++) {
      for (let j = J.start; j < J.end; j++, unknown++) {
        const { re, im } = system.get(unknown);
        X.set(i, j, re, im);
      }
    }
  }
}

/** C(I, J) += factor·A(I, K)·B(K, J), without the views that would cost more than these few terms. */
function addPart(C: Dense, A: Dense, B: Dense, I: Span, K: Span, J: Span, factor: number): void {
  const { re: aRe, im: aIm } = A.planes;
  const { re: bRe, im: bIm } = B.planes;
  const { re: cRe, im: cIm } = C.planes;
  for (let i = I.start; i < I.end; i++) {
    for (let j = J.start; j < J.end; j++) {
      let re = 0;
      let im = 0;
      for (let k = K.start, a = A.at(i, k), b = B.at(k, j); k < K.end; k++, a++, b += B.stride) {
        re += aRe[a] * bRe[b];
        if (!aIm || !bIm) continue;
        re -= aIm[a] * bIm[b];
        im += aRe[a] * bIm[b] + aIm[a] * bRe[b];
      }
      cRe[C.at(i, j)] += factor * re;
      if (cIm) cIm[C.at(i, j)] += factor * im;
    }
  }
}
