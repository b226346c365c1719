import {
  C,
  maximum,
  nonlinearLeastSquares,
  range,
  sum,
  tabulate,
  type Complex,
  type LeastSquaresFit,
  type LeastSquaresProblem,
  type Time,
} from '@polymat/poly-core';
import { factoredValue, ratio, ReturnDifference } from './return-difference.js';
import type { Space } from './space.js';

/** Where in its share of the phase each node lies. It is no simple fraction, to miss plant poles. */
const OFFSET = Math.SQRT2 - 1;
const BISECTIONS = 40;

/**
 * Equation (3.5.1) of Al-Hamadi as residuals: closed-loop polynomial / wanted polynomial − 1, at
 * nodes on the stability boundary. It is affine in each row of [U, V], and smooth at multiple poles.
 */
export function placementObjective(space: Space): Required<LeastSquaresProblem> {
  const { layout, openPoles, freeTargets, infinity, problem } = space;
  const points = boundaryNodes(freeTargets, problem.goal.time);
  const nodes = space.sitesAt(points).flatMap((site, k) => {
    return site ? [{ site, weight: factoredValue(points[k], openPoles, freeTargets) }] : [];
  });
  const evaluate = (x: readonly number[]): [ReturnDifference, [ReturnDifference, Complex][]] => {
    const lead = new ReturnDifference(layout, infinity, x);
    const quotients = nodes.map(({ site, weight }): [ReturnDifference, Complex] => {
      const loop = new ReturnDifference(layout, site, x);
      return [loop, ratio(C.mul(weight, loop.determinant), lead.determinant)];
    });
    return [lead, quotients];
  };
  return {
    residuals(x) {
      if (!x.every(Number.isFinite)) return [Infinity];
      const errors: number[] = [];
      for (const [, { re, im }] of evaluate(x)[1]) errors.push(re - 1, im);
      return errors.concat(space.gainExcess(x));
    },
    jacobian(x) {
      const [lead, quotients] = evaluate(x);
      const common = lead.logarithmicGradient();
      const columns = x.map((): number[] => []);
      for (const [loop, quotient] of quotients) {
        loop.logarithmicGradient().forEach((slope, j) => {
          const { re, im } = C.mul(quotient, C.sub(slope, common[j]));
          columns[j].push(re, im);
        });
      }
      return space.gainJacobian(x).map((gains, j) => columns[j].concat(gains));
    },
  };
}

/**
 * Where one row has a coefficient for each pole, the descent on that row alone is all but linear.
 * It reaches the large gains that weak modes need, to which the joint descent only creeps.
 */
export function completeWidestRow(
  { layout, freeTargets, problem }: Space,
  objective: Required<LeastSquaresProblem>,
  x: readonly number[],
): LeastSquaresFit | undefined {
  const rows = range(layout.inputs).map((row) =>
    range(x.length).filter((k) => layout.terms[k].row === row),
  );
  const free = rows.reduce((widest, row) => (row.length > widest.length ? row : widest), []);
  if (free.length < freeTargets.length) return undefined;
  const filled = (y: readonly number[]): number[] =>
    x.map((value, k) => y[free.indexOf(k)] ?? value);
  const restricted: LeastSquaresProblem = {
    residuals: (y) => objective.residuals(filled(y)),
    jacobian: (y) => objective.jacobian(filled(y)).filter((_, k) => free.includes(k)),
  };
  const start = free.map((k) => x[k]);
  const fit = nonlinearLeastSquares(
    restricted,
    start,
    { iterations: 80, progress: 0 },
    problem.context,
  );
  return { ...fit, x: filled(fit.x) };
}

/**
 * Nodes on the upper half of the boundary, evenly spaced in the phase of the all-pass with these
 * poles. There the sum of squares is close to an H₂ norm, however the poles cluster or spread.
 */
export function boundaryNodes(
  poles: readonly Complex[],
  time: Time,
  count = Math.ceil(poles.length / 2) + 1,
): Complex[] {
  if (poles.length === 0) return [];
  // The map s = (z − 1)/(z + 1) takes the disc to the half-plane, and keeps the phase.
  const isDiscrete = time === 'discrete';
  const images = isDiscrete ? poles.map((z) => ratio(C.sub(z, C.one), C.add(z, C.one))) : poles;
  const phase = (omega: number): number =>
    sum(images.map(({ re, im }) => Math.atan2(omega - im, -re) - Math.atan2(-im, -re)));
  const sizes = images.map((pole) => Math.log(C.abs(pole)));
  return tabulate(count, (k) => {
    const wanted = ((k + OFFSET) / count) * phase(Infinity);
    let [low, high] = [Math.min(...sizes) - 20, maximum(sizes) + 20];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (low + high) / 2;
      [low, high] = phase(Math.exp(middle)) < wanted ? [middle, high] : [low, middle];
    }
    const s = { re: 0, im: Math.exp(low) };
    return isDiscrete ? ratio(C.add(C.one, s), C.sub(C.one, s)) : s;
  });
}
