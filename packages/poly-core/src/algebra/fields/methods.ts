import { range, sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { byArithmetic } from './capabilities.js';
import { choosePrimitive } from './engine.js';
import type { Field } from './field.js';
import { coefficientField } from './letters.js';

/**
 * What a result has decided, under names for a message, such as `the order`. They come in the order
 * in which they depend on each other. A cancellation or a loss of rank must lower the first one that
 * it changes, where false is below true. One that a field cannot make is `undefined`.
 */
export type Decisions = Readonly<Record<string, number | boolean | undefined>>;

/**
 * The exact and the floating-point way to one result. Each is called with the data in its own field,
 * so all matrices and polynomials must be in the data, and none in a closure. A bare value of the
 * field would pass for a count, and goes into a matrix.
 */
export interface Methods<Data, Result> {
  /** For every exact field. In `R` and `C` it runs on the data as typed, and its result is rounded. */
  exact(data: Data, context: Context): Result;
  /**
   * For `R` and `C`; without it they always compute exactly. It takes each decision by `decideRank`,
   * and reports its doubts to `context.onWarning`. `image` gives the exact result modulo a prime.
   */
  floating?(data: Data, context: Context, image: () => Result | undefined): Result;
  /** What the referee compares. */
  decisions?(result: Result): Decisions;
  /**
   * Which result stands where both decide alike: the rounded `exact` one, which is the default, or
   * the `floating` one, if it is in better coordinates. A `named` floating method is never replaced.
   * `as-typed` is `exact` unless the data are rounded or have a tolerance: an echelon form of such
   * data may take their noise for a pivot.
   */
  readonly prefer?: 'exact' | 'floating' | 'named' | 'as-typed';
  /** How many times the work of a determinant of the data `exact` takes; 1 by default. */
  readonly effort?: number;
  /** The exact result in `R` or `C`, where `round` alone does not give it. */
  round?(result: Result, round: <Value>(value: Value) => Value): Result;
  /** The decisions modulo a prime, where `exact` does more than they need, or cannot run there. */
  modular?(data: Data, context: Context): Result;
}

/**
 * The one choice between the exact and the floating-point method. In `R` and `C` the exact engine
 * referees the decisions, so that the result is right, or has a warning that says where it is in doubt.
 */
export function withReferee<Data, Result>(
  field: Field<unknown>,
  data: Data,
  methods: Methods<Data, Result>,
  context: Context,
): Result {
  const base = coefficientField(field);
  return choosePrimitive(base, 'referee', { generic: unrefereed })(base, data, methods, context);
}

function unrefereed<Data, Result>(
  field: Field<unknown>,
  data: Data,
  { exact, floating = exact }: Methods<Data, Result>,
  context: Context,
): Result {
  return byArithmetic(field, { exact, floating })(data, context, () => undefined);
}

/**
 * The decisions behind ascending degrees, such as minimal indices: their sum, and those of the k
 * least. A loss of rank can only lower these.
 */
export function degreeDecisions(noun: string, degrees: readonly number[]): Decisions {
  const sums = range(1, degrees.length).map((k) => [
    k === 1 ? `the least of the ${noun}` : `the sum of the ${k} least ${noun}`,
    sum(degrees.slice(0, k)),
  ]);
  return { [`the sum of the ${noun}`]: sum(degrees), ...Object.fromEntries(sums) };
}
