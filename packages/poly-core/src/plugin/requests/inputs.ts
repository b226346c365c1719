import type { Matrix } from '../../algebra/matrices/matrix.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import type { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { Point } from '../../algebra/polynomials/points.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { requireChoice } from '../../base/runtime/error.js';
import { evaluateConstant, evaluatePolynomial } from '../../text/evaluation/evaluate.js';
import { evaluatePoint } from '../../text/values/evaluate-shapes.js';
import type { InputKind, InputType } from '../../text/inputs/input-type.js';
import {
  scanConstantMatrix,
  scanPolynomialMatrix,
  scanRationalMatrix,
} from '../../text/inputs/matrix-inputs.js';
import { scanConstantMatrices } from './matrix-list.js';
import { namedInput, optionalInput } from '../../text/inputs/named-input.js';
import {
  readFlag,
  readInteger,
  readIntegers,
  readJson,
  readNumber,
  readNumbers,
} from '../../text/inputs/settings.js';
import { withTypedData } from '../../text/values/typed-data.js';
import { controllerInput } from './controller-input.js';
import { delayedSystemInput, systemInput } from './system-input.js';

function plainInput<Value>(
  kind: InputKind,
  summary: string,
  read: (source: unknown) => Value,
): InputType<Value> {
  return namedInput(kind, summary, (source) => {
    const value = read(source);
    return () => value;
  });
}

/**
 * The types of a command's inputs. Each is required, unless it is wrapped in `optional`. Defaults
 * belong to the library function, and the summary names them.
 */
export const input = {
  optional: optionalInput,
  /** A type of the plugin's own. */
  custom: namedInput,
  system: systemInput,
  systemWithDelays: delayedSystemInput,
  controller: controllerInput,

  constantMatrix: (summary: string): InputType<Matrix<unknown>> =>
    namedInput('matrix', summary, scanConstantMatrix),

  polynomialMatrix: (summary: string): InputType<PolynomialMatrix<unknown>> =>
    namedInput('matrix', summary, scanPolynomialMatrix),

  rationalMatrix: (summary: string): InputType<RationalMatrix<unknown>> =>
    namedInput('matrix', summary, scanRationalMatrix),

  constantMatrices: (summary: string): InputType<Matrix<unknown>[]> =>
    namedInput('matrices', summary, scanConstantMatrices),

  polynomial: (summary: string): InputType<Polynomial<unknown>> =>
    namedInput('expression', summary, (source, scanner) => {
      const expression = scanner.expression(source, 'function');
      return (scope) =>
        withTypedData([expression], scope, (at) => evaluatePolynomial(expression, at));
    }),

  /** One value of the field. */
  constant: (summary: string): InputType<unknown> =>
    namedInput('expression', summary, (source, scanner) => {
      const expression = scanner.expression(source, 'point');
      return (scope) => evaluateConstant(expression, scope);
    }),

  /** A list of values of the field. */
  constants: (summary: string): InputType<unknown[]> =>
    namedInput('expressions', summary, (source, scanner) => {
      const { entries } = scanner.grid(source, 'constant');
      return (scope) => entries.map((entry) => evaluateConstant(entry, scope));
    }),

  /** Wanted poles or zeros, which may be complex over a real field. */
  points: (summary: string): InputType<Point<unknown>[]> =>
    namedInput('expressions', summary, (source, scanner) => {
      const { entries } = scanner.grid(source, 'point');
      return (scope) => entries.map((entry) => evaluatePoint(entry, scope));
    }),

  choice: <const Choice extends string>(
    choices: readonly Choice[],
    summary: string,
  ): InputType<Choice> => ({
    ...plainInput('choice', summary, (source) => requireChoice('The value', source, choices)),
    choices,
  }),

  flag: (summary: string): InputType<boolean> => plainInput('flag', summary, readFlag),

  integer: (summary: string): InputType<number> => plainInput('integer', summary, readInteger),

  integers: (summary: string): InputType<number[]> => plainInput('integers', summary, readIntegers),

  number: (summary: string): InputType<number> => plainInput('number', summary, readNumber),

  /** A list of doubles, such as times or frequencies. They have no say in the field. */
  numbers: (summary: string): InputType<number[]> => plainInput('numbers', summary, readNumbers),

  /** Structured data, which `read` validates. */
  json: <Value>(summary: string, read: (data: unknown) => Value): InputType<Value> =>
    plainInput('json', summary, (source) => read(readJson(source))),
};
