import { sum, type Polynomial, type Root, type Warning } from '@polymat/poly-core';

/**
 * The finite poles and zeros of a system. Each polynomial is monic; in `R` and `C` it is `null` if
 * its coefficients leave the range of doubles. The lists of roots and the two verdicts are absent
 * in a field without an embedding, such as `GF(p)` or one with parameters. The invariant and
 * decoupling zeros need state-space input.
 */
export interface PolesZerosResult<T> {
  /** The normal rank of G. */
  readonly rank: number;
  /** Of G, so hidden modes are left out. */
  readonly polePolynomial: Polynomial<T> | null;
  readonly poles?: Root[];
  /** Of G: the transmission zeros. */
  readonly zeroPolynomial: Polynomial<T> | null;
  readonly zeros?: Root[];
  /** The product of the invariants of [sE − A, −B; C, D]. */
  readonly invariantZeroPolynomial?: Polynomial<T> | null;
  readonly invariantZeros?: Root[];
  /** The modes that no input reaches. */
  readonly inputDecouplingPolynomial?: Polynomial<T> | null;
  readonly inputDecouplingZeros?: Root[];
  /** The modes that no output sees. */
  readonly outputDecouplingPolynomial?: Polynomial<T> | null;
  readonly outputDecouplingZeros?: Root[];
  /** The modes that are neither controllable nor observable. */
  readonly inputOutputDecouplingPolynomial?: Polynomial<T> | null;
  readonly inputOutputDecouplingZeros?: Root[];
  /** Whether all the `poles` lie in the open stable region. */
  readonly stable?: boolean;
  /** Whether all the `zeros` do. */
  readonly minimumPhase?: boolean;
  readonly warnings: Warning[];
}

/** The names of each kind of point in a result, and of one of them in a message. */
export const ROW_NAMES = {
  poles: { polynomial: 'polePolynomial', roots: 'poles', singular: 'pole' },
  zeros: { polynomial: 'zeroPolynomial', roots: 'zeros', singular: 'zero' },
  invariant: {
    polynomial: 'invariantZeroPolynomial',
    roots: 'invariantZeros',
    singular: 'invariant zero',
  },
  input: {
    polynomial: 'inputDecouplingPolynomial',
    roots: 'inputDecouplingZeros',
    singular: 'uncontrollable mode',
  },
  output: {
    polynomial: 'outputDecouplingPolynomial',
    roots: 'outputDecouplingZeros',
    singular: 'unobservable mode',
  },
  inputOutput: {
    polynomial: 'inputOutputDecouplingPolynomial',
    roots: 'inputOutputDecouplingZeros',
    singular: 'hidden mode',
  },
} as const;

type Kind = keyof typeof ROW_NAMES;
/** One value for each kind of point that only a state-space model has. */
export type StateRows<Value> = Record<Exclude<Kind, 'poles' | 'zeros'>, Value>;
export type Rows<Value> = Record<'poles' | 'zeros', Value> & Partial<StateRows<Value>>;

export interface Row<T> {
  readonly polynomial: Polynomial<T> | null;
  readonly roots?: Root[];
}

export function mapRows<From, To>(
  rows: Rows<From>,
  convert: (value: From, kind: Kind) => To,
): Rows<To> {
  const entries = Object.entries(rows).map(([kind, value]) => [kind, convert(value, kind as Kind)]);
  return Object.fromEntries(entries) as Rows<To>;
}

/** The rows under their names in a result. */
export function nameRows<T>(rows: Rows<Row<T>>): Omit<PolesZerosResult<T>, 'rank' | 'warnings'> {
  const entries = Object.entries(rows).flatMap(([kind, { polynomial, roots }]) => {
    const names = ROW_NAMES[kind as Kind];
    return [[names.polynomial, polynomial], ...(roots ? [[names.roots, roots]] : [])];
  });
  return Object.fromEntries(entries);
}

/** The rows that a result holds. */
export function rowsOf<T>(result: PolesZerosResult<T>): Rows<Row<T>> {
  const entries = Object.entries(ROW_NAMES)
    .filter(([, names]) => result[names.polynomial] !== undefined)
    .map(([kind, names]) => [
      kind,
      { polynomial: result[names.polynomial], roots: result[names.roots] },
    ]);
  return Object.fromEntries(entries) as Rows<Row<T>>;
}

/** The number of roots in each row, with their multiplicities. */
export function countRows<T>(result: PolesZerosResult<T>): Rows<number> {
  return mapRows(rowsOf(result), (row) => row.polynomial?.degree ?? countRoots(row.roots ?? []));
}

export function countRoots(roots: readonly Root[]): number {
  return sum(roots.map((root) => root.multiplicity));
}
