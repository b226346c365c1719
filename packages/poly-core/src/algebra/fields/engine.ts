import { Qi } from './complex.js';
import { hasParameters, isFloatField, type Field } from './field.js';
import { wordModulus } from './prime-field.js';
import { Q } from './rationals.js';

/** An implementation of a primitive for one type of values. */
type Specialized = (...parameters: never[]) => unknown;

/** The implementations of one primitive. They all have the signature of the generic one. */
export interface Engines<Generic> {
  /** For any field. It is also the oracle in the tests of the others. */
  readonly generic: Generic;
  /** For `Q`, `Q(i)` and `GF(p)` with p below 2³¹, unless the field has its own entry. */
  readonly modular?: Specialized;
  /** For `Q`, on fractions. */
  readonly rational?: Specialized;
  /** For `GF(p)` with p below 2³¹, on numbers. */
  readonly prime?: Specialized;
  /** For `Q(i)`. */
  readonly gaussian?: Specialized;
  /** For the fields of `withParameters`. */
  readonly parametric?: Specialized;
  /** For `R` and `C`. */
  readonly float?: Specialized;
}

/** The implementation that serves the field. The field tells the type of its values. */
export function chooseEngine<Generic>(field: Field<unknown>, engines: Engines<Generic>): Generic {
  return (specializedEngine(field, engines) as Generic | undefined) ?? engines.generic;
}

function specializedEngine(field: Field<unknown>, engines: Engines<unknown>): unknown {
  if (field === Q) return engines.rational ?? engines.modular;
  if (field === Qi) return engines.gaussian ?? engines.modular;
  if (hasParameters(field) && 'base' in field) return engines.parametric;
  if (isFloatField(field)) return engines.float;
  return wordModulus(field) ? (engines.prime ?? engines.modular) : undefined;
}

/** A copy of an exact field that always runs on the generic engine, for tests and benchmarks. */
export function onGenericEngine<T>(field: Field<T>): Field<T> {
  const copy = { ...field, modulus: undefined };
  return copy;
}
