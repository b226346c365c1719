import { tabulate } from '../../base/arrays/sequences.js';

/** From a first guess with two right digits, the steps of Newton's method that give all of them. */
const NEWTON_STEPS = 5;

/** The nodes and weights of Gauss–Legendre quadrature on [0, 1]. */
export function gaussLegendre(count: number): { node: number; weight: number }[] {
  return tabulate(count, (k) => {
    let x = Math.cos((Math.PI * (k + 0.75)) / (count + 0.5));
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const { value, slope } = legendre(count, x);
      x -= value / slope;
    }
    return { node: (1 - x) / 2, weight: 1 / ((1 - x * x) * legendre(count, x).slope ** 2) };
  });
}

/** Legendre's polynomial and its derivative, by Bonnet's recurrence. */
function legendre(degree: number, x: number): { value: number; slope: number } {
  let [before, value] = [1, x];
  for (let k = 2; k <= degree; k++) {
    [before, value] = [value, ((2 * k - 1) * x * value - (k - 1) * before) / k];
  }
  return { value, slope: (degree * (before - x * value)) / (1 - x * x) };
}
