import { describe, expect, it } from 'vitest';
import { nonlinearLeastSquares } from './levenberg-marquardt.js';

const valley = { residuals: ([x, y]: readonly number[]) => [10 * (y - x * x), 1 - x] };

describe('nonlinearLeastSquares', () => {
  it("follows Rosenbrock's valley, with or without a Jacobian", () => {
    const jacobian = ([x]: readonly number[]) => [
      [-20 * x, -1],
      [10, 0],
    ];
    for (const problem of [valley, { ...valley, jacobian }]) {
      const fit = nonlinearLeastSquares(problem, [-1.2, 1]);
      expect(fit.converged).toBe(true);
      expect(fit.x[0]).toBeCloseTo(1, 10);
      expect(fit.x[1]).toBeCloseTo(1, 10);
    }
  });

  it('fits a line that misses its points', () => {
    const residuals = ([a, b]: readonly number[]) => [0, 1, 1].map((y, t) => a + b * t - y);
    const fit = nonlinearLeastSquares({ residuals }, [5, 5]);
    expect(fit.x[1]).toBeCloseTo(1 / 2, 6);
    expect(fit.norm).toBeCloseTo(Math.sqrt(1 / 6), 10);
  });

  it('takes fewer residuals than unknowns, and an unknown without effect', () => {
    const fit = nonlinearLeastSquares({ residuals: ([x, y]) => [x * x + y * y - 1] }, [3, 4, 7]);
    expect(fit.norm).toBeLessThan(1e-14);
    expect(fit.x[2]).toBe(7);
  });

  it('steps back from forbidden points', () => {
    const fit = nonlinearLeastSquares({ residuals: ([x]) => [Math.log(x) + 5] }, [10]);
    expect(fit.x[0]).toBeCloseTo(Math.exp(-5), 10);
  });

  it('says when it has not converged', () => {
    expect(nonlinearLeastSquares(valley, [-1.2, 1], { iterations: 2 }).converged).toBe(false);
    const forbidden = nonlinearLeastSquares({ residuals: () => [NaN] }, [0]);
    expect(forbidden).toMatchObject({ converged: false, norm: Infinity });
  });

  it('honours a deadline', () => {
    expect(() => nonlinearLeastSquares(valley, [0, 0], {}, { deadline: 0 })).toThrow(/time limit/);
  });
});
