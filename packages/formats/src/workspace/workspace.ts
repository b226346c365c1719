import {
  PolymatError,
  share,
  type Expander,
  type Expression,
  type Warning,
} from '@polymat/poly-core';

/** A state-space model, as `ss` makes it. Its parts are expanded. */
export interface ModelValue {
  readonly kind: 'model';
  readonly parts: Readonly<Record<'A' | 'B' | 'C' | 'D', Expression> & { E?: Expression }>;
}

/** An expanded scalar or matrix, a list or a cell array of them, a text, or a model. */
export type Value = Expression | ModelValue;

/** What a file has given to one name. */
export interface Binding {
  readonly name: string;
  /** Throws why it cannot be read. That matters only if the command needs it. */
  value(): Value;
  /** What it is known to be, even if it cannot be read. */
  readonly role?: 'system' | 'matrix';
  /** 0 in continuous time, and −1 in discrete time without a sample time. */
  readonly period?: number;
  /** The `s` of `G(s) = …`. */
  readonly argument?: string;
  /** The bindings that it was made from. */
  readonly uses: readonly Binding[];
  /** Its text, if that is short, for options such as `side = left`. */
  readonly word?: string;
  /** An error with the place of its assignment. */
  refuse(message: string): PolymatError;
}

/** The names of a script or a MAT file. */
export interface Workspace {
  readonly bindings: ReadonlyMap<string, Binding>;
  /** The matrices and expressions that stand without a name. */
  readonly bare: readonly Binding[];
  /** The names that a script has declared to be symbols. */
  readonly symbols: ReadonlySet<string>;
  readonly expander: Expander;
  readonly warnings: readonly Warning[];
  /** In a MAT file, `Ts` is the sample time and the numbers are doubles. */
  readonly isSaved: boolean;
}

/** The value of a binding, if it can be read. */
export function readableValue(binding: Binding | undefined): Value | undefined {
  try {
    return binding?.value();
  } catch (error) {
    if (error instanceof PolymatError) return undefined;
    throw error;
  }
}

/** The names of all that went into these bindings. */
export function ingredientsOf(bindings: readonly Binding[]): Set<string> {
  const found = new Set(bindings.flatMap((binding) => binding.uses));
  for (const binding of found) for (const used of binding.uses) found.add(used);
  return new Set([...found].map((binding) => binding.name));
}

/** An expanded value that a later expansion leaves alone, whatever its names have come to mean. */
export function settled(value: Expression): Expression {
  return value.kind === 'name' ? { kind: 'shared', value } : share(value);
}

/** The scalar or the matrix that a value stands for. For a model that is C·(sE − A)⁻¹·B + D. */
export function algebraic(value: Value, expander: Expander, period = 0): Expression {
  if (value.kind !== 'model') return expander.expand(value);
  const { algebra } = expander;
  const { A, B, C, D, E } = value.parts;
  const size = A.kind === 'matrix' ? A.rows : 1;
  if (size === 0) return D;
  const identity = (i: number, j: number): Expression => ({
    kind: 'number',
    decimal: Number(i === j),
  });
  const sE = algebra.multiply(
    indeterminate(period, expander),
    E ?? algebra.build(size, size, identity),
  );
  const pencil = algebra.entrywise([sE, A], ([left, operand]) => ({
    kind: 'sum',
    terms: [left, { kind: 'negation', operand }],
  }));
  const product = algebra.multiply(algebra.multiply(C, algebra.invert(pencil)), B);
  return share(algebra.entrywise([product, D], (terms) => ({ kind: 'sum', terms })));
}

export function indeterminate(period: number, { variable }: Expander): Expression {
  return { kind: 'name', name: variable ?? (period === 0 ? 's' : 'z') };
}
