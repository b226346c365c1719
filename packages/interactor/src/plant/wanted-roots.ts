import {
  PolymatError,
  polynomialWithRoots,
  tabulate,
  toPoints,
  toScalar,
  type Context,
  type Field,
  type Point,
  type PointsLike,
  type ScalarLike,
  type TimeOptions,
} from '@polymat/poly-core';
import { exactScalar } from '../floating/moduli.js';
import type { Exact, Plant } from './plant.js';

/** The options of the designs that place poles. */
export interface PoleOptions<T> extends TimeOptions {
  /** Where every pole goes that no list names: −1 by default, and 0 in discrete time. */
  readonly pole?: ScalarLike<T>;
}

/** The names of the `PoleOptions`. */
export const POLE_OPTIONS = ['pole', 'time', 'sampleTime'];

/** The zeros of an interactor: a list, or one point that stands for all of them. */
export type Zeros<T> = readonly Point<T>[] | Point<T>;

/** For options whose time has been settled. */
export function poleOf<T>(field: Field<T>, { pole, time }: PoleOptions<T>): T {
  return toScalar(field, pole ?? (time === 'discrete' ? field.zero : field.neg(field.one)));
}

export function toZeros<T>(
  field: Field<T>,
  given: PointsLike<T> | Point<T> | T,
  context: Context,
): Zeros<T> {
  const isWhole = Array.isArray(given) || typeof given === 'string';
  return oneOrList(given, toPoints(field, (isWhole ? given : [given]) as PointsLike<T>, context));
}

/** The points of a source, or its only one if that stands outside any list. */
export function oneOrList<T>(source: unknown, points: Point<T>[]): Point<T>[] | Point<T> {
  const isList = Array.isArray(source) || (typeof source === 'string' && source.includes('['));
  return isList || points.length !== 1 ? points : points[0];
}

/** The listed poles, and then `pole` until there are `count` for the thing that `owner` names. */
export function fillPoles<T>(
  field: Field<T>,
  given: PointsLike<T>,
  pole: T,
  count: number,
  owner: string,
): Point<T>[] {
  const listed = toPoints(field, given);
  if (listed.length > count) {
    const message = `${owner} has ${count} ${count === 1 ? 'pole' : 'poles'}, but the list holds ${listed.length}.`;
    throw new PolymatError('bad-input', message);
  }
  return tabulate(count, (k) => listed[k] ?? { re: pole, im: field.zero });
}

/** The points in the exact field. Refuses a complex one without its conjugate. */
export function exactPoints<T>(field: Field<T>, points: readonly Point<T>[]): Point<Exact>[] {
  polynomialWithRoots(field, points);
  return points.map(({ re, im }) => ({ re: exactScalar(field, re), im: exactScalar(field, im) }));
}

/** A value of the request's field, for a plant in that field or in its exact one. */
export function scalarFor<T>(plant: Plant<T>, field: Field<T>, value: T): T {
  return plant.field === field ? value : (exactScalar(field, value) as T);
}
