import {
  execute,
  GF,
  PolymatError,
  Q,
  Qi,
  Registry,
  toAnswer,
  withParameters,
  type Field,
  type Request,
} from '@polymat/poly-core';
import { plugin } from './plugin.js';

export const registry = new Registry([plugin]);

/** GF(2) has too few points, and the large prime runs on the generic engine. */
export const EXACT_FIELDS: Field<unknown>[] = [Q, Qi, GF(2), GF(7), GF(2n ** 61n - 1n)];

/** The same, and two fields in which a matrix has a second letter. */
export const FIELDS_WITH_LETTERS: Field<unknown>[] = [
  ...EXACT_FIELDS,
  withParameters(Q, ['w']),
  withParameters(GF(5), ['w']),
];

/** The printed result of a request that has passed its checks. */
export function resultOf(command: string, request: Request): Record<string, unknown> {
  return toAnswer(execute(registry, command, request)).result;
}

/** The value of a computation, or the code of its refusal. */
export function outcomeOf<Value>(compute: () => Value): Value | string {
  try {
    return compute();
  } catch (error) {
    if (error instanceof PolymatError) return error.code;
    throw error;
  }
}

/** Whether a method that divides by 1, …, size can run in the field. */
export function divides(field: Field<unknown>, size: number): boolean {
  return field.characteristic === 0n || field.characteristic > size;
}
