import type { Fraction } from 'fraction.js';

/** The operations of a commutative ring, on bare values. */
export interface Ring<T> {
  readonly zero: T;
  readonly one: T;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  neg(a: T): T;
  mul(a: T, b: T): T;
  /** Whether the value is exactly zero, also in floating point. */
  isZero(a: T): boolean;
  equals(a: T, b: T): boolean;
}

/** The heavy operations for which a field may carry its own algorithm. See `Primitives`. */
export type PrimitiveName =
  | 'polynomialProduct'
  | 'polynomialGcd'
  | 'irreducibleFactors'
  | 'roots'
  | 'unstableRoots'
  | 'matrixProduct'
  | 'constantDeterminant'
  | 'characteristicPolynomial'
  | 'constantRank'
  | 'echelon'
  | 'nullSpace'
  | 'solve'
  | 'determinant'
  | 'cramer'
  | 'normalRank'
  | 'kernel'
  | 'kernelByConvolution'
  | 'reduce'
  | 'reduceByNullSpaces'
  | 'withoutCancelledTerms'
  | 'controllablePart'
  | 'minimalReduction'
  | 'nilpotentGain'
  | 'stateFraction'
  | 'divideByMass'
  | 'transferOfModel'
  | 'splitModel'
  | 'splitMatrix'
  | 'splitFraction'
  | 'referee';

/**
 * The name of a variant of the modular engine, which each primitive imports for itself, or the
 * algorithms that `defineEngine` has made into one.
 */
export type Engine =
  | 'rational'
  | 'gaussian'
  | 'prime'
  | { readonly [Name in PrimitiveName]?: (...parameters: never[]) => unknown };

/** A field of coefficients. Any object with these operations runs on the generic engine. */
export interface Field<T> extends Ring<T> {
  /** As in a request, such as `Q` or `GF(7)`. Parameters are not part of it. */
  readonly name: string;
  readonly characteristic: bigint;
  /** False for floating point, where ranks and degrees rest on a tolerance. */
  readonly exact: boolean;
  /** Refuses zero with `bad-input`. */
  inv(a: T): T;
  div(a: T, b: T): T;
  fromInteger(n: bigint | number): T;
  /** An expression that reads back as the value. A sum has spaces around its signs. */
  format(a: T): string;
  /** The names that stand for values of the field, such as its parameters. */
  readonly symbols?: ReadonlyMap<string, T>;
  /** What runs the heavy primitives; the generic engine by default. */
  readonly engine?: Engine;
  /** How the values of an exact field lie in C. It gives the field roots and stability. */
  readonly embedding?: ComplexEmbedding<T>;
}

/**
 * An injective homomorphism into C. A field without `imaginaryUnit` must go into the real numbers,
 * and in any other `conjugate` must become complex conjugation.
 */
export interface ComplexEmbedding<T> {
  /** The image of a value, with an error below 2^−bits in each part. */
  approximate(a: T, bits: number): Complex<Fraction>;
  /** Whether each value is a `Fraction`, or in a complex field a pair of them, and so its own image. */
  readonly isRational?: boolean;
}

export interface OrderedField<T> extends Field<T> {
  /** Negative, zero or positive, as a − b is. */
  compare(a: T, b: T): number;
}

/** A field that holds the imaginary unit. */
export interface ComplexField<T> extends Field<T> {
  readonly imaginaryUnit: T;
  conjugate(a: T): T;
}

/** A complex number with parts of type `Part`. */
export interface Complex<Part = number> {
  readonly re: Part;
  readonly im: Part;
}

/** `R` or `C`. */
export interface FloatField<T> extends Field<T> {
  readonly exact: false;
  abs(a: T): number;
  fromNumber(x: number): T;
  toComplex(a: T): Complex;
  /** `R` keeps the real part. */
  fromComplex(z: Complex): T;
}

/** A field of fractions of polynomials in symbolic parameters. */
export interface ParameterField<T> extends Field<T> {
  readonly parameters: readonly string[];
}

/** Whether the field is `R` or `C`. */
export function isFloatField<T>(field: Field<T>): field is FloatField<T> {
  return !field.exact;
}

export function isComplexField<T>(field: Field<T>): field is ComplexField<T> {
  return 'imaginaryUnit' in field;
}

export function isOrderedField<T>(field: Field<T>): field is OrderedField<T> {
  return 'compare' in field;
}

export function hasParameters<T>(field: Field<T>): field is ParameterField<T> {
  return 'parameters' in field;
}
