import {
  determinant,
  Matrix,
  points,
  polynomialWithRoots,
  Q,
  range,
  rightCoprimeFraction,
  minimalModel,
} from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ask, refusal, THESIS } from '../plugin.fixtures.js';
import { decentralizedPlace } from './decentralized-place.js';

const place = (request) => ask('decentralized-place', request);
const refuse = (request) => refusal('decentralized-place', request);

describe('decentralizedPlace', () => {
  it('places by both methods, exactly by one row, and with no higher order by auto', () => {
    const dense = (rows, columns) =>
      fc
        .array(fc.integer({ min: 1, max: 19 }), {
          minLength: rows * columns,
          maxLength: rows * columns,
        })
        .map((list) =>
          Matrix.build(Q, rows, columns, (i, j) => Q.fromInteger(2 * list[i * columns + j] - 19)),
        );
    const plants = fc.record({ A: dense(3, 3), B: dense(3, 2), C: dense(2, 3), D: dense(2, 2) });
    const isCoupled = ({ A, B, C }) =>
      minimalModel({ A, B: B.sliceColumns(1), C: C.sliceRows(0, 1) }).A.rows === 3 &&
      minimalModel({ A, B: B.sliceColumns(0, 1), C: C.sliceRows(1) }).A.rows === 3;
    const poles = points(Q, '[-8, -10+5*i, -10-5*i]');
    const agree = (plant) => {
      const [auto, optimized, linear] = ['auto', 'optimize', 'one-row'].map((method) =>
        decentralizedPlace(plant, { poles, method }),
      );
      expect([auto.placed, optimized.placed, linear.placed]).toEqual([true, true, true]);
      expect(auto.order).toBeLessThanOrEqual(Math.min(optimized.order, linear.order));
      const { Nr, Dr } = rightCoprimeFraction(plant);
      const loop = determinant(linear.U.mul(Dr).add(linear.V.mul(Nr))).monic();
      expect(
        loop.equals(
          polynomialWithRoots(
            Q,
            linear.targets.map(({ exact }) => exact),
          ),
        ),
      ).toBe(true);
    };
    fc.assert(fc.property(plants.filter(isCoupled), agree), { numRuns: 6 });
  });

  it('adds extra poles beyond the fastest, or at 0', () => {
    const { targets } = place({ G: '1/s^3', poles: '[-1, -2, -4]' });
    expect(targets.map(({ exact }) => exact)).toEqual(['-6', '-5', '-4', '-2', '-1']);
    expect(place({ G: '1/(z-1)^2', poles: '[0.5, 0.5]' }).targets).toMatchObject([
      { re: 0, multiplicity: 1 },
      { re: 0.5, multiplicity: 2 },
    ]);
  });

  it('shares the order among decoupled loops, where one row cannot do', () => {
    const request = { G: '[1/(s^2-1), 0; 0, 1/(s^2-4)]', poles: '[-1, -2, -3, -4]' };
    expect(place(request)).toMatchObject({ placed: true, orders: [1, 1] });
    expect(refuse({ ...request, method: 'one-row' })).toMatch(/^assumption/);
  });

  it('needs order 5 for 1/s^6, however many idle inputs the station has', () => {
    const stations = [{ inputs: [1, 2, 3], outputs: [1] }];
    const poles = range(6).map(() => -1);
    expect(place({ G: '[1/s^6, 0, 0]', stations, poles, method: 'one-row' }).order).toBe(5);
  });

  it('warns where rounding moves the placed poles far', () => {
    const { placed, warnings } = place({
      G: '1/(s^3 - 1/3)^3',
      poles: range(17).map(() => -1),
      field: 'R',
    });
    expect(placed).toBe(true);
    expect(warnings).toContain('sensitive-poles');
  });

  it('makes one station of equal rows, and leaves an unused input alone', () => {
    const G = '[1/s, 1/(s-1), 1]';
    const { U, V, orders } = place({ G, pattern: '[1; 1; 0]', poles: '[-1, -2]' });
    expect(orders).toEqual([0]);
    expect([U[2], V[2]]).toEqual([['0', '0', '1'], ['0']]);
  });

  it('serves a plant without states', () => {
    expect(place({ G: '[1, 2; 3, 4]', poles: '[]' })).toMatchObject({ placed: true, order: 0 });
    expect(place({ G: '[1, 2; 3, 4]', poles: '[-1]' })).toMatchObject({ placed: true, order: 1 });
  });

  it.each(['optimize', 'one-row'])('does not mind the units in R, by %s', (method) => {
    const plant = { A: '[0, 1e4; 2e-4, 0]', B: '[1e-7, 0; 0, 1e5]', C: '[1e6, 0; 0, 1e-9]' };
    const request = { ...plant, field: 'R', poles: '[-1, -2, -3]', method };
    expect(place(request)).toMatchObject({ placed: true, order: 1 });
  });

  it('stays within the gain bound', () => {
    const { distance } = place({ G: '1/(s-1)', poles: '[-10]', orders: [0], gainBound: 4 });
    expect(distance).toBeCloseTo(7, 2);
    expect(refuse({ G: '1/(s-1)', poles: '[-10]', gainBound: 4 })).toMatch(/^no-convergence/);
  });

  it('never returns an unstable loop', () => {
    expect(refuse({ G: '1/s^2', poles: '[-1, -2]', orders: [0] })).toMatch(/^no-convergence/);
  });

  it('keeps the fixed modes, and names an unstable one with its split', () => {
    const request = { ...THESIS['3.9.2'], poles: '[-3, -1]' };
    expect(refuse(request)).toMatch(/^no-solution: The mode -0.2 is fixed/);
    expect(place({ ...request, orders: [0, 0], margin: 0.5 })).toMatchObject({
      distance: expect.closeTo(0.8, 4),
      warnings: ['poles-off', 'fixed-modes', 'not-placed'],
    });
    expect(refuse({ ...THESIS['3.4.1'], poles: '[-1, -2, -3]' })).toMatch(
      /^no-solution: The unstable mode 2 .*controllable from station 1 .*observable at station 2/,
    );
  });

  it('takes an irrational fixed mode as a decimal', () => {
    const G = '[1/(s-1), 1/(s^2+3*s+1); 0, 1/(s+1)]';
    expect(place({ G, poles: '[-1, -2, -0.38196601125, -2.61803398875]' }).placed).toBe(true);
  });

  it.each([
    [{ poles: '[-1]' }, /at least 2 values/],
    [{ poles: '[-1, 0]' }, /pole 0 is not stable/],
    [{ poles: '[-1+i, -2]' }, /^bad-input/],
    [{ margin: 1.5 }, /pole -1 does not keep the margin/],
    [{ poles: '[-1+2*i, -1-2*i]', damping: 0.5 }, /does not keep the damping/],
    [{ poles: '[0, 0]', time: 'discrete', damping: 0.5 }, /continuous time/],
    [{ gainBound: 0 }, /positive/],
    [{ orders: [1, 1] }, /each of the 1 stations/],
    [{ orders: [0], poles: '[-1, -2, -3]' }, /the loop has 2 poles/],
    [{ orders: [1], method: 'one-row' }, /neither orders nor gainBound/],
    [{ measured: [[1]] }, /needs Gd/],
    [{ G: '[1/s, 0; 0, 1/s]', pattern: '[1, 1; 0, 1]' }, /share an output/],
    [{ field: 'C' }, /^unsupported-field/],
  ])('refuses %j', (request, message) => {
    expect(refuse({ G: '1/s^2', poles: '[-1, -2]', ...request })).toMatch(message);
  });
});

describe('the feedforward of measured disturbances', () => {
  const request = {
    G: '[1/(s-1), 1/(s+2); 0, 1/(s+2)]',
    Gd: '[2/((s-1)*(s+4)), 1/(s+2); 0, 1/(s+2)]',
    poles: '[-1, -3]',
  };

  it.each(['Q', 'R'])('solves G·H = Gd in %s', (field) => {
    const { H } = place({ ...request, measured: [[1], [2]], field });
    expect(H).toEqual([
      [expect.stringMatching(/^\(?2\)?\/\(s \+ 4\)$/), '0'],
      ['0', '1'],
    ]);
  });

  it.each([
    [{ measured: [[2], [1]] }, /^no-solution.*only the stations that measure it/],
    [{ measured: [[3], []] }, /^bad-input/],
    [{ Gd: '[1; 0]' }, /^no-solution.*improper/],
    [{ Gd: '[1/(s-1)^2; 0]' }, /^no-solution.*unstable/],
    [{ G: '[1, 2; 1, 2]/(s+1)' }, /^singular/],
  ])('refuses %j', (change, message) => {
    expect(refuse({ ...request, ...change })).toMatch(message);
  });
});
