import { frobeniusNorm, Matrix, Q, R, seededRandom, system } from '@polymat/poly-core';
import { assertCommandContract, models, spoilEachName } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { answerOf, registry } from '../commands/registry.fixtures.js';
import { kalman, lqr } from './lqr.js';

const CART = { A: '[0, 1; 0, 0]', B: '[0; 1]', C: '[1, 0]' };
const expectNear = (M, rows) => expect(frobeniusNorm(M.sub(rows))).toBeLessThan(1e-11);
const refusal = (code, pattern) =>
  expect.objectContaining({ code, message: expect.stringMatching(pattern) });

describe('lqr', () => {
  it('solves the double integrator', () => {
    const { F, X, poles } = lqr(CART, { Q: [1, 2] });
    expectNear(F, [[1, 2]]);
    expectNear(X, [
      [2, 1],
      [1, 2],
    ]);
    poles.forEach(({ re }) => expect(re).toBeCloseTo(-1, 6));
  });

  it('takes a cross weight, also as a list', () => {
    const { F } = lqr(CART, { Q: [1, 2], R: 2, N: [0.5, 0.25] });
    expectNear(F, [[Math.SQRT1_2, 1.383551069665697]]);
  });

  it('takes a singular A and R in discrete time', () => {
    const { F, X } = lqr({ A: '[0, 1; 0, 2]', B: '[0; 1]', time: 'discrete' }, { R: 0 });
    expectNear(F, [[0, 2]]);
    expectNear(X, [
      [1, 0],
      [0, 2],
    ]);
  });

  it('mirrors unstable modes, and leaves stable ones, if the states cost nothing', () => {
    expect(answerOf('lqr', { A: 3, B: 1, Q: 0 }).result.poles[0].re).toBeCloseTo(-3, 12);
    const stable = { A: '[-1, 0.3; 0.7, -2]', B: '[1; 3]', Q: 0 };
    expect(answerOf('lqr', stable).result.F).toEqual([['0', '0']]);
    expect(answerOf('lqr', { A: -2, B: 1, Q: 9, N: 3 }).result.F).toEqual([['3']]);
  });

  it('mirrors a slow zero under cheap control, where the Hamiltonian matrix loses it', () => {
    const request = { A: '[0, 1; -1, -1]', B: '[0; 1]', Q: '[1e-12, 1e-6; 1e-6, 1]', R: 1e-20 };
    const [fast, slow] = answerOf('lqr', request).result.poles;
    expect(fast.re / -1e10).toBeCloseTo(1, 6);
    expect(slow.re / -1e-6).toBeCloseTo(1, 6);
  });

  it('divides out E, and takes the time of a system', () => {
    const G = system({ A: 4, B: 2, C: 1, E: 2 }, { sampleTime: 0.1 });
    expectNear(lqr(G).F, [[(1 + Math.sqrt(5)) / 2]]);
  });

  it.each([
    [{ A: '[2, 0; 0, -1]' }, 'no-solution', /no input reaches the mode 2,/],
    [{ Q: [0, 1] }, 'no-solution', /no cost on the mode 0, on the imaginary axis/],
    [
      { A: '[1, 1; 0, 1]', Q: [0, 1], time: 'discrete' },
      'no-solution',
      /mode 1, on the unit circle/,
    ],
    [{ A: 1, B: 1, Q: 1, N: 1 }, 'no-solution', /no cost on the mode 0,/],
    [{ A: 0.5, B: 1, Q: 0, R: 0, time: 'discrete' }, 'no-solution', /singular/],
    [{ R: -1 }, 'bad-input', /R must be positive definite/],
    [{ R: 0 }, 'bad-input', /R must be positive definite, but it is singular/],
    [{ N: [2, 0] }, 'bad-input', /N is too large/],
    [{ N: [1, 2, 3] }, 'bad-input', /N/],
    [{ Q: 'q' }, 'unsupported-field', /parameter/],
  ])('refuses %o', (request, code, pattern) => {
    expect(() => answerOf('lqr', { ...CART, ...request })).toThrow(refusal(code, pattern));
  });

  it('names a hidden chain of integrators in a dense basis, which rounding would spread', () => {
    const T = Matrix.from(Q, [
      [1, 2, 3],
      [0, 1, 4],
      [5, 6, 0],
    ]);
    const inverse = Matrix.from(Q, [
      [-24, 18, 5],
      [20, -15, -4],
      [-5, 4, 1],
    ]);
    const A = T.mul([
      [0, 1, 0],
      [0, 0, 1],
      [0, 0, 0],
    ]).mul(inverse);
    expect(() => lqr({ A, B: T.sliceColumns(2) }, { Q: 0 })).toThrow(/no cost on the mode 0,/);
  });

  it('answers or names a mode for every seeded pair, empty ones included', () => {
    const times = fc.constantFrom('continuous', 'discrete');
    fc.assert(
      fc.property(models(Q), times, ({ A, B }, time) => {
        try {
          expect(lqr({ A, B }, { time }).F).toMatchObject({ rows: B.columns, columns: A.rows });
        } catch (error) {
          expect(error).toEqual(refusal('no-solution', /no input reaches/));
        }
      }),
    );
  });

  it('has a gain that follows the units of the states', () => {
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom('continuous', 'discrete'), (seed, time) => {
        const random = seededRandom({ seed });
        const units = [0, 1, 2].map(() => 10 ** random.integer(-8, 8));
        const [A, B] = [3, 2].map((columns) => Matrix.build(R, 3, columns, random.normal));
        const scaled = {
          A: A.map((a, i, j) => (a * units[j]) / units[i]),
          B: B.map((b, i) => b / units[i]),
        };
        const { F } = lqr(scaled, { Q: units.map((unit) => unit ** 2), time });
        const plain = lqr({ A, B }, { time }).F;
        const gap = F.map((f, _, j) => f / units[j]).sub(plain);
        expect(frobeniusNorm(gap)).toBeLessThan(1e-7 * frobeniusNorm(plain));
      }),
    );
  });
});

describe('kalman', () => {
  it('solves the double integrator', () => {
    const { L, P } = kalman(CART, { W: [0, 4], V: 0.25 });
    expectNear(L, [[Math.sqrt(8)], [4]]);
    expectNear(P, [
      [Math.SQRT1_2, 1],
      [1, Math.sqrt(8)],
    ]);
  });

  it('gives the gain of the predictor in discrete time', () => {
    const { L, P } = kalman({ A: 2, C: 1 }, { time: 'discrete' });
    expectNear(P, [[2 + Math.sqrt(5)]]);
    expectNear(L, [[(2 * P.get(0, 0)) / (P.get(0, 0) + 1)]]);
  });

  it('has the covariance of the given states, with E', () => {
    const request = { A: '[0, 1; -1, 0]', C: '[1, 0]', E: '[1, 1; 0, 2]' };
    const plain = kalman(
      { A: '[0.5, 1; -0.5, 0]', C: '[1, 0]' },
      { W: '[1.25, -0.25; -0.25, 0.25]' },
    );
    expectNear(kalman(request).P, plain.P);
    expect(answerOf('kalman', request).checks).toHaveLength(4);
  });

  it('names a mode that is not seen, or not excited', () => {
    expect(() => kalman({ ...CART, C: '[0, 1]' })).toThrow(/no output sees the mode 0,/);
    expect(() => kalman(CART, { W: [1, 0] })).toThrow(/W does not excite the mode 0,/);
    expect(() => kalman(CART, { V: [1, 1] })).toThrow(/V is 1 × 2.*each output/);
    expect(() => kalman(CART, { Q: 1 })).toThrow(refusal('bad-input', /Q/));
  });
});

describe.each(['lqr', 'kalman'])('the checks of %s', (name) => {
  const command = registry.command(name);

  it('keep the contract', () => assertCommandContract(registry, command));

  it.each(['continuous', 'discrete'])('notice each spoiled result in %s time', (time) => {
    const noticed = spoilEachName(registry, command, {
      A: '[0, 1; 2, 1]',
      B: '[0; 1]',
      C: '[1, 0]',
      time,
    });
    expect(Object.keys(noticed).filter((key) => !noticed[key])).toEqual([]);
  });
});
