import {
  evaluateConstant,
  input,
  isFieldWithParameters,
  PolymatError,
  type InputType,
} from '@polymat/poly-core';
import { ADJOINTS, type Adjoint } from '../letters/adjoint.js';
import type { Quotient } from '../letters/alphabet.js';
import type { LetterValues } from '../letters/substitute.js';

export function adjointInput(): InputType<Adjoint | undefined> {
  const summary = 'transpose, the default, or conjugate for a result that holds at complex points';
  return input.optional(input.choice(ADJOINTS, summary));
}

export function atInput(): InputType<LetterValues | undefined> {
  const summary =
    'values that replace letters of A first, as in {"z1": 1, "z2": "2 - i"} or z1=1,z2=2-i';
  return input.optional(
    input.custom('json', summary, (source, scanner) => {
      const pairs = pairsOf(source).map(
        ([name, value]) => [name, scanner.expression(value, 'constant')] as const,
      );
      return (scope) =>
        Object.fromEntries(
          pairs.map(([name, expression]) => {
            const value = evaluateConstant(expression, scope);
            return [
              name,
              isFieldWithParameters(scope.field) ? numberOf(name, value as Quotient) : value,
            ];
          }),
        );
    }),
  );
}

function pairsOf(source: unknown): [string, unknown][] {
  if (typeof source === 'object' && source !== null && !Array.isArray(source))
    return Object.entries(source);
  if (typeof source === 'string' && source.trimStart().startsWith('{')) {
    try {
      return Object.entries(JSON.parse(source));
    } catch (error) {
      throw new PolymatError('parse', `This is not JSON: ${(error as Error).message}`);
    }
  }
  const pairs =
    typeof source === 'string' ? source.split(/[,;]/).map((item) => item.split('=')) : [[]];
  if (pairs.every((pair) => pair.length === 2))
    return pairs.map(([name, value]) => [name.trim(), value]);
  throw new PolymatError(
    'bad-input',
    'A value for each of some letters is needed, as in {"s": 1} or s=1.',
  );
}

function numberOf(name: string, { numerator, denominator }: Quotient): unknown {
  if (numerator.isConstant() && denominator.isConstant()) {
    return numerator.field.div(numerator.leadingCoefficient, denominator.leadingCoefficient);
  }
  throw new PolymatError('bad-input', `The value of ${name} must be a number, without letters.`);
}
