import { PolymatError } from '../../base/runtime/error.js';
import { carriedPrimitive } from './engine.js';
import { hasParameters, isComplexField, isOrderedField, type Field } from './field.js';
import { describeField } from './requirements.js';

/**
 * What an algorithm may ask of a field. Each follows from what the field object has, and never
 * from its name. A field with parameters has only `exact`, `ordered` and `conjugation`.
 *
 * - `exact`, `floating`: whether its arithmetic rounds.
 * - `ordered`, `conjugation`: it has `compare`, or `imaginaryUnit` and `conjugate`.
 * - `embedding`: its values are complex numbers, so that roots and stability have a meaning.
 * - `real`: they are real numbers.
 * - `rational`: they have rational parts, so that they can be reduced modulo primes.
 * - `prime`: they are the integers modulo a prime.
 * - `factoring`: its polynomials can be split into irreducible factors.
 */
export type Capability =
  | 'exact'
  | 'floating'
  | 'ordered'
  | 'conjugation'
  | 'embedding'
  | 'real'
  | 'rational'
  | 'prime'
  | 'factoring';

const TESTS: Record<Capability, (field: Field<unknown>) => boolean> = {
  exact: (field) => field.exact,
  floating: (field) => !field.exact && !hasParameters(field),
  ordered: isOrderedField,
  conjugation: isComplexField,
  embedding: (field) => field.embedding !== undefined || TESTS.floating(field),
  real: (field) => TESTS.embedding(field) && !isComplexField(field),
  rational: (field) => field.embedding?.isRational === true,
  prime: (field) => 'modulus' in field && String(field.modulus) === String(field.characteristic),
  factoring: (field) =>
    TESTS.rational(field) ||
    TESTS.prime(field) ||
    carriedPrimitive(field, 'irreducibleFactors') !== undefined,
};

/** Each capability in the words of a refusal, with the built-in fields that have it. */
const NEEDS: Record<Capability, string> = {
  exact: 'an exact field, such as Q, Q(i) or GF(p)',
  floating: 'floating point, which is R or C',
  ordered: 'an ordered field, such as Q or R',
  conjugation: 'the imaginary unit, as in Q(i) or C',
  embedding: 'real or complex numbers, as in Q, Q(i), R or C',
  real: 'real numbers, as in Q or R',
  rational: 'numbers with rational parts, as in Q or Q(i)',
  prime: 'a prime field GF(p)',
  factoring: 'a field whose polynomials can be factored, such as Q, Q(i) or GF(p)',
};

export function hasCapability(field: Field<unknown>, capability: Capability): boolean {
  return TESTS[capability](field);
}

/** Refuses with `unsupported-field` unless the field has the capability, or one of the listed ones. */
export function requireCapability(
  field: Field<unknown>,
  capability: Capability | readonly Capability[],
  what: string,
): void {
  const choices = [capability].flat();
  if (choices.some((choice) => hasCapability(field, choice))) return;
  const needs = choices.map((choice) => NEEDS[choice]).join(', or ');
  const plain = hasParameters(field) ? ', without parameters' : '';
  throw new PolymatError(
    'unsupported-field',
    `${what} needs ${needs}${plain}, but the field is ${describeField(field)}.`,
  );
}

/** Whether the field has the capability `embedding`. */
export function isNumericField(field: Field<unknown>): boolean {
  return hasCapability(field, 'embedding');
}

/** The one choice between two methods for a job, where exact and rounded arithmetic really differ. */
export function byArithmetic<Method>(
  field: Field<unknown>,
  methods: { readonly exact: Method; readonly floating: Method },
): Method {
  return field.exact ? methods.exact : methods.floating;
}
