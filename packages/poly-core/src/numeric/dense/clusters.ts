import type { Complex } from '../../algebra/fields/field.js';
import { modulus } from './dense.js';

/** Rounding spreads a k-fold root by ε^(1/k) of its size; this holds k ≤ 8 together. */
const RELATIVE_RADIUS = 0.02;

export function distance(a: Complex, b: Complex): number {
  return modulus(a.re - b.re, a.im - b.im);
}

/** Whether the two could be copies of one multiple root. */
export function areNear(a: Complex, b: Complex, floor = 0): boolean {
  const size = Math.max(modulus(a.re, a.im), modulus(b.re, b.im));
  return distance(a, b) <= floor + RELATIVE_RADIUS * size;
}

/** The classes of items that a chain of links joins, in the order of their first members. */
export function linkedClasses<Item>(
  items: readonly Item[],
  isLinked: (a: Item, b: Item) => boolean,
): Item[][] {
  const rest = new Set(items);
  const classes: Item[][] = [];
  for (const seed of rest) {
    const members = new Set([seed]);
    for (const member of members) {
      rest.delete(member);
      for (const other of rest) if (isLinked(member, other)) members.add(other);
    }
    classes.push([...members]);
  }
  return classes;
}
