import {
  C as complexes,
  maximum,
  PolymatError,
  rankTolerance,
  type Complex,
  type Time,
} from '@polymat/poly-core';
import { describePole } from '../loop/warnings.js';
import { excessOf } from '../stability/modes.js';

/**
 * The `count` least stable of the modes, each as often as it counts. Refuses with `bad-input` if that
 * would part a conjugate pair.
 */
export function leastStableModes<Mode extends Complex>(
  modes: readonly Mode[],
  count: number,
  time: Time,
): Mode[] {
  const doubt = rankTolerance(modes.length) * maximum(modes.map(complexes.abs), 0);
  const left = modes.toSorted((a, b) => excessOf(b, time) - excessOf(a, time));
  const chosen: Mode[] = [];
  const take = (mode: Mode): number => chosen.push(...left.splice(left.indexOf(mode), 1));
  while (chosen.length < count) {
    // Among modes that are equally stable, an odd count takes a real one, and an even one a pair.
    const ties = left.filter((mode) => excessOf(left[0], time) - excessOf(mode, time) <= doubt);
    const isOdd = (count - chosen.length) % 2 === 1;
    const mode = ties.find(({ im }) => (im === 0) === isOdd) ?? ties[0];
    take(mode);
    if (mode.im === 0) continue;
    if (chosen.length === count) throw partedPair(mode, count);
    take(left.find(({ re, im }) => re === mode.re && im === -mode.im) as Mode);
  }
  return chosen;
}

function partedPair(mode: Complex, count: number): PolymatError {
  return new PolymatError(
    'bad-input',
    `The least stable modes are moved, and a real gain cannot move half of the pair ${describePole(mode)}. ` +
      `Give ${count > 1 ? `${count - 1} or ` : ''}${count + 1} poles, not ${count}.`,
  );
}
