import { hasParameters, isFloatField, type Field, type PrimitiveName } from './field.js';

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

/** The algorithm that the field carries for the primitive, or else the choice of `chooseEngine`. */
export function choosePrimitive<Generic>(
  field: Field<unknown>,
  name: PrimitiveName,
  engines: Engines<Generic>,
): Generic {
  return (carriedPrimitive(field, name) as Generic | undefined) ?? chooseEngine(field, engines);
}

export function carriedPrimitive({ engine }: Field<unknown>, name: PrimitiveName): unknown {
  return typeof engine === 'object' ? engine[name] : undefined;
}

function specializedEngine(field: Field<unknown>, engines: Engines<unknown>): unknown {
  const { engine } = field;
  if (typeof engine === 'string') return engines[engine] ?? engines.modular;
  if (hasParameters(field) && 'base' in field) return engines.parametric;
  return isFloatField(field) ? engines.float : undefined;
}

/** A copy of an exact field that always runs on the generic engine, for tests and benchmarks. */
export function onGenericEngine<T>(field: Field<T>): Field<T> {
  return field.exact ? { ...field, engine: undefined } : field;
}
