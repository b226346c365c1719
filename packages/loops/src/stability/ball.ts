import { Matrix, R, type Context } from '@polymat/poly-core';

/**
 * All matrices that differ from `centre` by at most `radius` in each entry. The result of each
 * operation holds every result of its operands, whatever the rounding (Rump 1999).
 */
export interface Ball {
  readonly centre: Matrix<number>;
  readonly radius: Matrix<number>;
}

/** Every radius is at least this. It covers underflow, and its square is still a normal double. */
const LEAST_RADIUS = 2 ** -500;

/** Twice the bound n·u on the relative error of a sum of n products, in any order (Higham, §3.1). */
export function sumError(terms: number): number {
  return (terms + 2) * Number.EPSILON;
}

/** What these doubles may have been rounded from. It holds their shortest decimals too. */
export function roundedBall(centre: Matrix<number>): Ball {
  return { centre, radius: centre.map((a) => Number.EPSILON * Math.abs(a) + LEAST_RADIUS) };
}

export function pointBall(centre: Matrix<number>): Ball {
  return { centre, radius: Matrix.zeros(R, centre.rows, centre.columns) };
}

export function transposeBall({ centre, radius }: Ball): Ball {
  return { centre: centre.transpose(), radius: radius.transpose() };
}

/** The similar matrices in the states x̃ with x = diag(units)·x̃. Powers of 2 add only underflow. */
export function ballInUnits({ centre, radius }: Ball, units: readonly number[]): Ball {
  const scaled = (a: number, i: number, j: number): number => a * (units[j] / units[i]);
  return {
    centre: centre.map(scaled),
    radius: radius.map((r, i, j) => scaled(r, i, j) + LEAST_RADIUS),
  };
}

/** a + sign·b */
export function addBalls(a: Ball, b: Ball, sign: 1 | -1 = 1): Ball {
  const centre = sign === 1 ? a.centre.add(b.centre) : a.centre.sub(b.centre);
  const radius = centre.map((c, i, j) =>
    upwards(Number.EPSILON * Math.abs(c) + a.radius.get(i, j) + b.radius.get(i, j), 3),
  );
  return { centre, radius };
}

/** The radius is |A|·(γ·|B| + r_B) + r_A·(|B| + r_B), where γ bounds the rounding of A·B. */
export function multiplyBalls(a: Ball, b: Ball, context: Context): Ball {
  const terms = a.centre.columns;
  const widened = (share: number): Matrix<number> =>
    b.centre.map((c, i, j) => share * Math.abs(c) + b.radius.get(i, j) + LEAST_RADIUS);
  const own = a.centre.map((c) => Math.abs(c)).mul(widened(sumError(terms)), context);
  const spread = a.radius.isZero() ? own : own.add(a.radius.mul(widened(1), context));
  return {
    centre: a.centre.mul(b.centre, context),
    radius: spread.map((r) => upwards(r, terms + 3)),
  };
}

/** factor·a, for a factor that is a double. */
export function scaleBall({ centre, radius }: Ball, factor: number): Ball {
  const scaled = centre.scale(factor);
  return {
    centre: scaled,
    radius: scaled.map((c, i, j) =>
      upwards(Number.EPSILON * Math.abs(c) + Math.abs(factor) * radius.get(i, j), 3),
    ),
  };
}

/** Whether every symmetric matrix in the ball is negative definite, by Gershgorin's discs. */
export function isNegativeDefinite({ centre, radius }: Ball): boolean {
  return centre.diagonal().every((diagonal, i) => {
    let reach = 0;
    for (let j = 0; j < centre.columns; j++) {
      reach += radius.get(i, j) + (j === i ? 0 : Math.abs(centre.get(i, j)));
    }
    return upwards(reach, 2 * centre.columns) < -diagonal;
  });
}

/** A bound on a sum of nonnegative terms, from its computed value. */
export function upwards(computed: number, terms: number): number {
  return computed * (1 + sumError(terms)) + LEAST_RADIUS;
}
