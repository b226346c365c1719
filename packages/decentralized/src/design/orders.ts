import {
  PolymatError,
  polynomialWithRoots,
  Q,
  requireWithinLimit,
  sum,
  withoutNearest,
  type Complex,
} from '@polymat/poly-core';
import { describePoint, separation } from '../plant/points.js';
import { refuseInput } from '../plant/stations.js';
import { polynomialOf, type Design, type Problem } from '../problem/problem.js';
import { mismatch, PLACED, targetOf } from '../problem/targets.js';
import { oneRowDesigner } from './one-row.js';
import { Optimizer } from './optimize.js';

export type PlacementMethod = 'auto' | 'optimize' | 'one-row';

export function designWithOrders(problem: Problem, orders: readonly number[]): Design {
  const { model, blocks, goal, context } = problem;
  if (orders.length !== blocks.length || !orders.every((k) => Number.isInteger(k) && k >= 0)) {
    refuseInput(`orders needs an integer of 0 or more for each of the ${blocks.length} stations.`);
  }
  const count = model.A.rows + sum(orders);
  requireWithinLimit('dimension', count, 'The number of poles', context);
  if (goal.poles.length > count) {
    refuseInput(
      `With these orders the loop has ${count} poles, but poles lists ${goal.poles.length}.`,
    );
  }
  const design = new Optimizer(problem).nearest(orders);
  if (design) return design;
  throw new PolymatError(
    'no-convergence',
    `The search found no controller of the orders ${orders.join(', ')} that stabilizes the plant ` +
      'within the constraints. Raise the orders, relax the constraints, or try another seed.',
  );
}

/** The total order rises until the targets are placed: section 3.8 of Al-Hamadi. */
export function designOfLeastOrder(problem: Problem, method: PlacementMethod): Design {
  const { model, goal, exactlyFixed, context } = problem;
  requireWithinLimit('dimension', goal.poles.length, 'The number of poles', context);
  requireFixedAmongPoles(problem);
  const optimizer = method === 'one-row' ? undefined : new Optimizer(problem);
  const isLinearAllowed = method !== 'optimize' && goal.gainBound === undefined;
  const oneRow = isLinearAllowed ? oneRowDesigner(problem) : undefined;
  const least = goal.poles.length - model.A.rows;
  const most = Math.max(model.A.rows, least);
  for (let total = least; total <= most; total++) {
    const design = optimizer?.placeAt(total) ?? oneRow?.(total);
    if (design) return design;
  }
  if (method === 'one-row') {
    const precision = exactlyFixed ? '' : ' If double precision is the cause, use the field Q.';
    throw new PolymatError(
      'assumption',
      `No single row of [U, V] can place these poles, as when loops are decoupled. Use the method optimize.${precision}`,
    );
  }
  throw new PolymatError(
    'no-convergence',
    `The search placed the poles at no total order up to ${most}. Give orders for the nearest ` +
      `stable loop, or ${goal.gainBound ? 'raise gainBound' : 'ask for poles nearer to those of the plant'}.`,
  );
}

/** To the accuracy of `placed`, so that an irrational mode can be typed as a decimal. */
function requireFixedAmongPoles({ fixed, goal: { poles, time } }: Problem): void {
  if (fixed.length === 0) return;
  const others = withoutNearest(poles, fixed);
  const isPaired = others.every(({ re, im }) => {
    const count = (part: number): number =>
      others.filter((z) => z.re === re && z.im === part).length;
    return count(im) === count(-im);
  });
  if (isPaired) {
    const reachable = polynomialWithRoots(
      Q,
      [...others, ...fixed.map(targetOf)].map(({ exact }) => exact),
    );
    if (mismatch(reachable, polynomialOf(poles), poles, time) <= PLACED) return;
  }
  const gap = (mode: Complex, k: number): number =>
    Math.min(...withoutNearest(poles, fixed.slice(0, k)).map((pole) => separation(pole, mode)));
  const gaps = fixed.map(gap);
  const missing = fixed[gaps.indexOf(Math.max(...gaps))];
  throw new PolymatError(
    'no-solution',
    `The mode ${describePoint(missing, 12)} is fixed, but it is not among the poles as often as it ` +
      'counts. Add it, or give orders for the nearest loop.',
  );
}
