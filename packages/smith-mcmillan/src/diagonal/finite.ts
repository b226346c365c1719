import {
  polynomialGcd,
  squarefreeDecomposition,
  tabulate,
  type Context,
  type Polynomial,
} from '@polymat/poly-core';
import { localForms, type LocalForm } from './local-form.js';
import type { Outline } from './outline.js';

/** Points at which the denominator of G, and its largest minor, have the same orders. */
interface Locus<T> {
  readonly factor: Polynomial<T>;
  readonly poleOrder: number;
  /** Negative at a pole of the minor. */
  readonly minorOrder: number;
}

/** The orders of G at its finite poles and zeros; negative at a pole. The factors are coprime. */
export function finiteForms<T>(outline: Outline<T>, context: Context): LocalForm<T>[] {
  const { N, rank, isTight, isCyclic } = outline;
  return lociOf(outline, context).flatMap(({ factor, poleOrder, minorOrder }) => {
    if (isCyclic && minorOrder === -poleOrder) {
      return [{ factor, exponents: tabulate(rank, (k) => (k === 0 ? minorOrder : 0)) }];
    }
    const total = rank * poleOrder + minorOrder;
    return localForms({ M: N, rank, factor, total, isTight }, context)
      .map((form) => ({ ...form, exponents: form.exponents.map((order) => order - poleOrder) }))
      .filter(({ exponents }) => exponents.some((order) => order !== 0));
  });
}

/** Coprime squarefree polynomials among whose roots are all the poles and zeros. */
function lociOf<T>({ denominator, minor }: Outline<T>, context: Context): Locus<T>[] {
  const parts = (p: Polynomial<T>, inDenominator: number, inMinor: number): Locus<T>[] =>
    squarefreeDecomposition(p.monic(), context).map(({ factor, multiplicity }) => ({
      factor,
      poleOrder: inDenominator * multiplicity,
      minorOrder: inMinor * multiplicity,
    }));
  const ofMinor = [...parts(minor.denominator, 0, -1), ...parts(minor.numerator, 0, 1)];
  return parts(denominator, 1, 0).reduce((loci, poles) => overlay(loci, poles, context), ofMinor);
}

/** Refines coprime loci by a set of poles of one order. */
function overlay<T>(loci: readonly Locus<T>[], poles: Locus<T>, context: Context): Locus<T>[] {
  let rest = poles.factor;
  const refined = loci.flatMap((locus) => {
    if (locus.poleOrder > 0) return [locus];
    const shared = polynomialGcd(rest, locus.factor, context);
    rest = rest.quotient(shared);
    return [
      { ...locus, factor: shared, poleOrder: poles.poleOrder },
      { ...locus, factor: locus.factor.quotient(shared) },
    ];
  });
  return [...refined, { ...poles, factor: rest }].filter(({ factor }) => factor.degree > 0);
}
