import { Fraction } from 'fraction.js';
import { Qi, type GaussianRational } from '../../algebra/fields/complex.js';
import { Q } from '../../algebra/fields/rationals.js';
import { DenseMatrix } from '../../algebra/matrices/dense-matrix.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import type { Time } from '../../algebra/polynomials/time.js';
import { PolymatError, type ErrorCode, type Warning } from '../../base/runtime/error.js';
import type { Check } from '../contract/contract.js';
import type { Outcome } from './execute.js';

/** The version of the format of answers. */
export const ANSWER_VERSION = 1;

export type Json =
  null | boolean | number | string | readonly Json[] | { readonly [name: string]: Json };

/** An outcome as plain JSON. It can be stored, and given to another command. */
export interface Answer {
  readonly version: number;
  readonly command: string;
  readonly field: string;
  readonly variable: string;
  readonly time: Time;
  readonly sampleTime?: number;
  readonly result: Readonly<Record<string, Json>>;
  readonly checks: readonly Check[];
  readonly warnings: readonly Warning[];
  readonly inexact?: Outcome['inexact'];
  readonly gaps?: Outcome['gaps'];
  readonly seconds: Outcome['seconds'];
}

export interface Refusal {
  readonly error: { readonly code: ErrorCode; readonly message: string };
}

export function toAnswer({
  command,
  settings,
  result,
  checks,
  warnings,
  inexact,
  gaps,
  seconds,
}: Outcome): Answer {
  const { field, variable, time, sampleTime } = settings;
  return {
    version: ANSWER_VERSION,
    command: command.name,
    field: field.name,
    variable,
    time,
    ...(sampleTime !== undefined && { sampleTime }),
    result: encodeRecord(result, variable),
    checks,
    warnings,
    ...(inexact && { inexact }),
    ...(gaps && { gaps }),
    seconds,
  };
}

/** Anything but a `PolymatError` is a bug, and so `internal`. */
export function toRefusal(error: unknown): Refusal {
  if (error instanceof PolymatError) return { error: { code: error.code, message: error.message } };
  const cause = error instanceof Error ? error.message : String(error);
  return { error: { code: 'internal', message: `This is a bug in polymat: ${cause}` } };
}

function encodeRecord(record: object, variable: string): Record<string, Json> {
  const present = Object.entries(record).filter(([, value]) => value !== undefined);
  return Object.fromEntries(present.map(([name, value]) => [name, encode(value, variable)]));
}

function encode(value: unknown, variable: string): Json {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return value as Json;
  if (value instanceof Polynomial || value instanceof RationalFunction)
    return value.toString(variable);
  if (value instanceof DenseMatrix) return value.toStrings(variable);
  if (value instanceof Fraction) return Q.format(value);
  if (isGaussianRational(value)) return Qi.format(value);
  if (Array.isArray(value)) return value.map((item) => encode(item, variable));
  return encodeRecord(value, variable);
}

function isGaussianRational(value: object): value is GaussianRational {
  return 're' in value && value.re instanceof Fraction;
}
