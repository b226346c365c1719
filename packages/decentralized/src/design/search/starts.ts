import {
  C,
  polynomialFromEigenvalues,
  R,
  tabulate,
  type Polynomial,
  type Random,
} from '@polymat/poly-core';
import type { GainUnits } from '../../problem/gain-units.js';
import type { Space } from './space.js';

/** No feedback, and stable controller poles of the size of the fastest targets. */
export function openLoopStart({ layout, targets, problem }: Space): number[] {
  const isDiscrete = problem.goal.time === 'discrete';
  let next = targets.length;
  const diagonal = layout.rowDegrees.map((degree) =>
    withRoots(tabulate(degree, () => (isDiscrete ? targets[--next].re : -C.abs(targets[--next])))),
  );
  return layout.terms.map(({ row, column, power }) =>
    row === column ? diagonal[row].coefficient(power) : 0,
  );
}

/**
 * Poles and zeros at the frequencies of the units, and gains that range around those units. A `bold`
 * start has larger gains, and some roots on the unstable side, which hard plants may need.
 */
export function randomStart(
  space: Space,
  units: GainUnits,
  random: Random,
  temper: 'mild' | 'bold' = 'mild',
): number[] {
  const isBold = temper === 'bold';
  const { layout, problem } = space;
  const { time, gainBound = Infinity } = problem.goal;
  const root = (): number => {
    if (time === 'discrete') return (isBold ? 2 : 1) * (1.8 * random.uniform() - 0.9);
    const size = units.sizes[random.integer(0, units.sizes.length - 1)];
    const sign = isBold && random.uniform() < 0.3 ? 1 : -1;
    return sign * size * Math.exp(0.7 * random.normal());
  };
  const level = 10 ** (2.5 * random.uniform() - (isBold ? 0.5 : 1.5));
  const entries = new Map<string, Polynomial<number>>();
  const entryAt = (row: number, column: number): Polynomial<number> => {
    const shape = withRoots(tabulate(layout.rowDegrees[row], root));
    if (column === row) return shape;
    if (column < layout.inputs) {
      return shape.scale((0.1 * random.normal() * units.inputs[column]) / units.inputs[row]);
    }
    const unit = level / units.inputs[row] / units.outputs[column - layout.inputs];
    return shape.scale(random.normal() * Math.min(unit, gainBound / 2));
  };
  return layout.terms.map(({ row, column, power }) => {
    const entry = entries.get(`${row} ${column}`) ?? entryAt(row, column);
    entries.set(`${row} ${column}`, entry);
    return entry.coefficient(power);
  });
}

function withRoots(roots: readonly number[]): Polynomial<number> {
  return polynomialFromEigenvalues(R, roots.map(C.fromNumber));
}
