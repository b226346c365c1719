import { PolymatError } from '../../base/runtime/error.js';
import { hasParameters, isComplexField, type Field } from './field.js';

/** The built-in fields without parameters. `GF` stands for every prime field. */
export type FieldFamily = 'Q' | 'Q(i)' | 'GF' | 'R' | 'C';

/**
 * Whether the field is of one of the families, and has no parameters. This goes by its name, and so
 * shuts out every outside field: prefer `hasCapability`.
 */
export function isFieldAmong(field: Field<unknown>, families: readonly FieldFamily[]): boolean {
  const family = /^GF\(\d+\)$/.test(field.name) ? 'GF' : field.name;
  return !hasParameters(field) && families.some((candidate) => candidate === family);
}

/** The field in words, with its parameters. */
export function describeField(field: Field<unknown>): string {
  if (!hasParameters(field)) return field.name;
  const noun = field.parameters.length === 1 ? 'parameter' : 'parameters';
  return `${field.name} with the ${noun} ${field.parameters.join(', ')}`;
}

/** Refuses with `unsupported-field` unless `isFieldAmong`. Prefer `requireCapability`. */
export function requireFieldAmong(
  field: Field<unknown>,
  families: readonly FieldFamily[],
  what: string,
): void {
  if (isFieldAmong(field, families)) return;
  const names = families.map((family) => (family === 'GF' ? 'GF(p)' : family)).join(', ');
  throw new PolymatError(
    'unsupported-field',
    `${what} works in ${names}, without parameters, but the field is ${describeField(field)}.`,
  );
}

/** Refuses `R` and `C` with `unsupported-field`. */
export function requireExactField(field: Field<unknown>, what: string): void {
  if (field.exact) return;
  const exact = isComplexField(field) ? 'Q(i)' : 'Q';
  throw new PolymatError(
    'unsupported-field',
    `${what} needs an exact field, not ${field.name}. The field ${exact} reads decimals exactly.`,
  );
}

/** Whether the values of two field objects can be combined. */
export function isSameField(a: Field<unknown>, b: Field<unknown>): boolean {
  return a === b || (describeField(a) === describeField(b) && typeof a.zero === typeof b.zero);
}

/** Refuses to combine values of two fields. */
export function requireSameField(a: Field<unknown>, b: Field<unknown>): void {
  if (isSameField(a, b)) return;
  const message = `Values over ${describeField(a)} and over ${describeField(b)} do not mix.`;
  throw new PolymatError('bad-input', message);
}
