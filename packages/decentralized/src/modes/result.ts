import type { Model, Polynomial, Root, Warning } from '@polymat/poly-core';

/** A division of the stations in two, by their numbers from 1. One side may be empty. */
export interface Split {
  readonly inputSide: number[];
  readonly outputSide: number[];
}

/**
 * Why the roots λ of the factor are fixed: rank [A − λI, B_I; C_J, D_JI] < n, for the inputs I of
 * the input side and the outputs J of the output side.
 */
export interface Certificate<T> extends Split {
  readonly factor: Polynomial<T>;
}

/** The result of `fixedModes`. In `GF(p)` and with parameters it has no roots and no verdict. */
export interface FixedModesResult<T> {
  /** The monic gcd of the closed-loop polynomials of all gains of the structure. */
  readonly fixedPolynomial: Polynomial<T>;
  readonly modes?: Root[];
  /** Whether all fixed modes are stable, so that local controllers can stabilize the plant. */
  readonly stabilizable?: boolean;
  /** The product of their factors has each fixed mode once. */
  readonly certificates: Certificate<T>[];
  readonly warnings: Warning[];
}

/** The same before its warnings. */
export type FoundModes<T> = Omit<FixedModesResult<T>, 'warnings'>;

export type FixedModesMethod = 'auto' | 'minors' | 'rank' | 'random-feedback';

/** The rows of `analyze` that save work on fixed modes. */
export interface KnownStructure<T> {
  /** A minimal model. */
  readonly realization: Model<T>;
  readonly rank: number;
  readonly polePolynomial: Polynomial<T> | null;
  readonly zeroPolynomial: Polynomial<T> | null;
  readonly poles: readonly Root[] | null;
  readonly zeros: readonly Root[] | null;
  readonly inputDecouplingPolynomial?: Polynomial<T> | null;
  readonly outputDecouplingPolynomial?: Polynomial<T> | null;
  readonly inputOutputDecouplingPolynomial?: Polynomial<T> | null;
  readonly inputDecouplingZeros?: readonly Root[];
  readonly outputDecouplingZeros?: readonly Root[];
  readonly inputOutputDecouplingZeros?: readonly Root[];
  readonly warnings?: readonly Warning[];
}
