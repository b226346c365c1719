import {
  PolymatError,
  polynomialWithRoots,
  requireChoice,
  tabulate,
  type Field,
  type Point,
  type Time,
} from '@polymat/poly-core';
import type { Arithmetic, Work } from '../arithmetic/arithmetic.js';

/** The options of the designs that place poles. */
export interface PoleOptions<T> {
  /** Where every pole goes that no list names: −1 by default, and 0 in discrete time. */
  readonly pole?: T;
  /** `continuous` by default. */
  readonly time?: Time;
}

export function poleOf<T>(field: Field<T>, { pole, time = 'continuous' }: PoleOptions<T>): T {
  requireChoice('time', time, ['continuous', 'discrete']);
  return pole ?? (time === 'discrete' ? field.zero : field.neg(field.one));
}

/** The listed poles, and then `pole` until there are `count` for the thing that `owner` names. */
export function fillPoles<T>(
  field: Field<T>,
  listed: readonly Point<T>[],
  pole: T,
  count: number,
  owner: string,
): Point<T>[] {
  if (listed.length > count) {
    const message = `${owner} has ${count} ${count === 1 ? 'pole' : 'poles'}, but the list holds ${listed.length}.`;
    throw new PolymatError('bad-input', message);
  }
  return tabulate(count, (k) => listed[k] ?? { re: pole, im: field.zero });
}

/** The points in the working field. Refuses a complex one without its conjugate. */
export function choosePoints<T>(
  { field, chosen }: Arithmetic<T>,
  points: readonly Point<T>[],
): Point<Work>[] {
  polynomialWithRoots(field, points);
  return points.map(({ re, im }) => ({ re: chosen(re), im: chosen(im) }));
}
