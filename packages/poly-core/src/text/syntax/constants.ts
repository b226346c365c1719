import { isImaginaryUnit } from '../../algebra/fields/complex.js';
import {
  isComplexField,
  isFloatField,
  type Complex,
  type Field,
  type FloatField,
} from '../../algebra/fields/field.js';
import { PolymatError } from '../../base/runtime/error.js';

const FUNCTIONS = new Map<string, (z: Complex) => Complex>([
  ['sqrt', squareRoot],
  ['exp', ({ re, im }) => ({ re: Math.exp(re) * Math.cos(im), im: Math.exp(re) * Math.sin(im) })],
  ['sin', ({ re, im }) => ({ re: Math.sin(re) * Math.cosh(im), im: Math.cos(re) * Math.sinh(im) })],
  [
    'cos',
    ({ re, im }) => ({ re: Math.cos(re) * Math.cosh(im), im: -Math.sin(re) * Math.sinh(im) }),
  ],
]);

function squareRoot({ re, im }: Complex): Complex {
  const large = Math.sqrt((Math.hypot(re, im) + Math.abs(re)) / 2);
  const small = large === 0 ? 0 : Math.abs(im) / (2 * large);
  const sign = im < 0 ? -1 : 1;
  return re >= 0 ? { re: large, im: sign * small } : { re: small, im: sign * large };
}

/** Whether the name is that of a function which only `R` and `C` can evaluate. */
export function needsFloats(name: string): boolean {
  return FUNCTIONS.has(name);
}

/** Refuses the names that can be neither an indeterminate nor a parameter. */
export function requireUsableName(name: string): void {
  if (/^(nan|inf|infinity)$/i.test(name)) {
    throw new PolymatError('bad-input', `${name} is not a finite number.`);
  }
  if (name === 'I') {
    const readings = 'the identity matrix, the imaginary unit or a parameter';
    throw new PolymatError('parse', `I could be ${readings}. Write eye(n), i or another name.`);
  }
}

/** The value of a name that is not the indeterminate. */
export function constantNamed<T>(field: Field<T>, name: string): T {
  const symbol = field.symbols?.get(name);
  if (symbol !== undefined) return symbol;
  requireUsableName(name);
  if (name === 'pi') return asFloatField(field, name).fromNumber(Math.PI);
  if (!isImaginaryUnit(name)) {
    const message = `The parameter ${name} is not in the field ${field.name}. Parameters need an exact field.`;
    throw new PolymatError('unsupported-field', message);
  }
  if (isComplexField(field)) return field.imaginaryUnit;
  throw new PolymatError(
    'unsupported-field',
    `${field.name} has no imaginary unit. Use Q(i) or C.`,
  );
}

export function applyFunction<T>(field: Field<T>, name: string, operand: T): T {
  const apply = FUNCTIONS.get(name);
  if (!apply) throw new PolymatError('parse', `The function ${name} has no meaning here.`);
  const floats = asFloatField(field, name);
  const value = apply(floats.toComplex(operand));
  if (value.im !== 0 && !isComplexField(floats)) {
    throw new PolymatError(
      'unsupported-field',
      `${name}(${field.format(operand)}) is not real. Use C.`,
    );
  }
  return floats.fromComplex(value);
}

function asFloatField<T>(field: Field<T>, name: string): FloatField<T> {
  if (isFloatField(field)) return field;
  throw new PolymatError(
    'unsupported-field',
    `${name} has no exact value in ${field.name}. Use R or C.`,
  );
}
